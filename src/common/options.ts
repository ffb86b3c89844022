import { usageError } from "./diagnostics.js";

/** Which classes have their public fields and static blocks lowered. */
export type ClassFields = "auto" | "all";
/** How a lowered public field gets onto its object. */
export type PublicFields = "define" | "assign";
/** Where an object's private members are kept. */
export type Storage = "weakmap" | "adaptive" | "symbol" | "property";
/** Where the helpers come from. */
export type Runtime = "inline" | "import";

export interface Options {
  /** `"auto"` (default): only in classes that declare private members. `"all"`: in every class. */
  classFields?: ClassFields;
  /** `"define"` (default), as the language does. `"assign"`: as with `useDefineForClassFields: false`. */
  publicFields?: PublicFields;
  /**
   * `"weakmap"` (default), `"adaptive"` (native fields where the engine has them), `"symbol"` (soft private) or
   * `"property"` (ordinary properties under symbols: not private, and logs show them).
   */
  storage?: Storage;
  /** `"inline"` (default): each file carries its helpers. `"import"`: they come from this package. */
  runtime?: Runtime;
}

/** What an option accepts: a list of values, or a test with words for it. */
export type Rule = readonly unknown[] | { expected: string; accepts(value: unknown): boolean };

export const optionRules = {
  classFields: ["auto", "all"],
  storage: ["weakmap", "adaptive", "symbol", "property"],
  runtime: ["inline", "import"],
  publicFields: ["define", "assign"],
} as const satisfies Record<keyof Options, Rule>;

export function checkOptions(options: unknown, rules: Record<string, Rule>): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw usageError("invalid-argument", "The options", "an object", options);
  }
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.keys(rules).includes(name) ? rules[name] : undefined;
    if (!rule) throw usageError("unknown-option", name, Object.keys(rules));
    if (value === undefined || ("accepts" in rule ? rule.accepts(value) : rule.includes(value))) continue;
    const expected = "accepts" in rule ? rule.expected : `one of ${rule.map((v) => JSON.stringify(v)).join(", ")}`;
    throw usageError("invalid-option", name, expected, value);
  }
}

/** The options that mean the same in every host. What `publicFields` defaults to depends on the build. */
export type ResolvedOptions = Required<Omit<Options, "publicFields">>;

export function withDefaults(options: Options): ResolvedOptions {
  return {
    classFields: options.classFields ?? "auto",
    storage: options.storage ?? "weakmap",
    runtime: options.runtime ?? "inline",
  };
}

export const PACKAGE_NAME = "babel-plugin-downlevel-private";

/** Where `runtime: "import"` gets the helpers. */
export const RUNTIME_MODULE = `${PACKAGE_NAME}/runtime`;
