import { MAX_DEPTH, MAX_FILE_MEGABYTES } from "./limits.js";

const show = (value: unknown): string =>
  typeof value === "string"
    ? JSON.stringify(value)
    : Object(value) === value
      ? `a value of type ${typeof value}`
      : String(value);

/** What makes a class keep the WeakMap, and what would go wrong with properties. */
const fallbackReasons = {
  frozen: "this freezes or seals it or an instance, which would lock its private fields too",
  spread: "this copies its properties, which would take its private fields along",
  listed: "this lists its symbol keys, among which its private members would be",
  "brand-check": "this tests for a private name with `in`, which a copy or an heir would pass too",
  "dropped-read": "this reads a private member only to see whether that throws, which it no longer would",
  "short-try": "this `try` may test whether an object has a private member, which would no longer throw",
  "always-throws": "this use of a private member throws a TypeError, which it no longer would",
  "new-prototype": "this replaces an instance's prototype, which would take its private methods away",
  "other-object": "a parent constructor returns this other object, which would get its fields but not its methods",
  "decorated-static": "its decorators move this static method to another class, where it would be lost",
};

export type FallbackReason = keyof typeof fallbackReasons;

/** Every error and warning about a user's code or options. Codes are stable; docs/limits.md explains them. */
const messages = {
  "invalid-syntax": (reason: string) => reason,
  "too-large": () =>
    `The file is larger than the limit of ${MAX_FILE_MEGABYTES} MB. Lower its parts before they are joined.`,
  "too-deep": () =>
    `The code is nested too deeply. The limit is ${MAX_DEPTH.toLocaleString("en")} levels on the command line, ` +
    "and the caller's stack in the API. Split the expression or statement.",
  "direct-eval": () =>
    "Code inside a direct eval() no longer sees its class once that is lowered: it cannot use private names, " +
    "a super() call skips the fields, and `arguments` is not refused. " +
    "Move that code out of eval().",
  "replaced-built-in": (name: string) =>
    `This script replaces the global ${name} before the lowered code can capture it. Rename the declaration.`,
  "inside-with": () =>
    "The object of a with statement can see and replace the variables of a class that is lowered inside it. " +
    "Move the class out of the statement.",
  "undone-decorator": () =>
    "This decorator must be compiled before its class is lowered. Run your decorators transform, or tsc, " +
    "and lower the JavaScript that it gives.",
  "added-constructor": () =>
    "This decorated subclass gets a constructor. With emitDecoratorMetadata, that hides the parameter types of " +
    "its parent's from dependency injection. Write the constructor yourself, or run tsc first.",
  "kept-weakmap": (name: string | undefined, reason: FallbackReason) =>
    `${name ? `The class ${name}` : "A class with no name"} keeps the storage "weakmap": ${fallbackReasons[reason]}. ` +
    "It stays exact, but is slower and does not work through proxies. Change this code, or give the file the default storage.",
  "escaped-private-name": (name: string) =>
    `A legacy decorator's transform has moved this use of #${name} out of its class, where it means nothing. ` +
    "Use the name in a method, and call that from the decorated field.",
  "suspends-in-loop-head": () =>
    "A class with yield or await in its heritage or keys cannot be lowered in the head of a loop. " +
    "Move the class into the loop's body.",
  "suspends-and-assigns-name": (name: string) =>
    `A class with yield or await in its heritage or keys cannot be lowered if it assigns to its own name, ${name}. ` +
    "Remove the assignment: it always throws.",
  "copied-private-syntax": (name: string) =>
    `This script is copied as it is, so its ${name} stays. Import it as a module or a worker, lower it with the ` +
    "command line, or name it in the exclude option.",
  "unknown-origin": (name: string) =>
    `The class with ${name} was not lowered. No excluded module accounts for it, but its private names do not tell it ` +
    "from one that is excluded. Exclude nothing in this chunk, or have the plugin see the class's module: in esbuild, list it first.",
  "unknown-origin-storage": (name: string) =>
    `The class with ${name} was found only in the output, where its module is not certain. So that no excluded class ` +
    'gives up its privacy, such classes of this chunk get the storage "weakmap". In esbuild, list the plugin first.',
  "unknown-public-fields": (reason: string) =>
    `Rolldown could not be asked whether this file's fields are defined or assigned (${reason}), so it compiles the file ` +
    "first, and with an old target lowers it in its own way. Set the publicFields option.",
  "moved-modules-root": () =>
    "Our runtime is bundled, so preserveModules starts the output's paths at the folder that it shares with your " +
    `sources. Set preserveModulesRoot, or make "babel-plugin-downlevel-private/runtime" external.`,
  "unchecked-output": () =>
    "esbuild's options are frozen, so the plugin cannot look at the files that were written. What another plugin " +
    "has loaded may still have private syntax. Pass a copy of the options, or set metafile: true.",
  "unsupported-tool": (tool: string) =>
    `The esbuild plugin does not work in ${tool}. Lower the build's output with the command line.`,
  "unsupported-version": (tool: string, oldest: string, found: string) =>
    `The plugin needs ${tool} ${oldest} or later, and this is ${found}. Upgrade it, or lower the build's output with ` +
    "the command line.",
  "hashed-script": (hash: string) =>
    "The page's content security policy allows scripts by their hashes, and this script has changed. " +
    `Put its new hash, '${hash}', into the policy, or lower the page before the policy is made.`,
  "script-ends-early": () =>
    "Once lowered, this script would not end at its closing tag: it has <!--, <script or </script outside a string. " +
    "Write that < as \\x3C, or move the script to a file.",
  "bad-encoding": (reason: string) => `The file's encoding cannot be read: ${reason}. Save it as UTF-8.`,
  "invalid-source-map": (reason: string) => `The input's source map was not used: ${reason}. Rebuild or remove it.`,
  "kept-source-map": (reason: string) =>
    `The input's source map could not be composed: ${reason}. It was kept as it is, and does not fit the lowered file. ` +
    "Rebuild or remove it.",
  "unknown-option": (name: string, valid: string[]) =>
    `There is no option ${show(name)}. The options are ${valid.join(", ")}.`,
  "invalid-option": (name: string, expected: string, value: unknown) =>
    `The option ${name} must be ${expected}, not ${show(value)}.`,
  "invalid-argument": (what: string, expected: string, value: unknown) =>
    `${what} must be ${expected}, not ${show(value)}.`,
};

type ActiveCode = keyof typeof messages;
/** The last three are never reported. They stay so that programs which name them still compile. */
export type DiagnosticCode = ActiveCode | "merged-namespace" | "decorators-order" | "plugin-order";
type Details<Code extends ActiveCode> = Parameters<(typeof messages)[Code]>;

export interface Diagnostic {
  code: DiagnosticCode;
  message: string;
}

/** Lines count from 1 and columns from 0, as in Babel. */
export interface Position {
  line: number;
  column: number;
}

export interface Warning extends Diagnostic {
  filename: string | undefined;
  loc: Position;
}

export function diagnostic<Code extends ActiveCode>(code: Code, ...details: Details<Code>): Diagnostic {
  return { code, message: (messages[code] as (...details: Details<Code>) => string)(...details) };
}

export function usageError<Code extends ActiveCode>(code: Code, ...details: Details<Code>): TypeError {
  return Object.assign(new TypeError(diagnostic(code, ...details).message), { code });
}

/** `path:line:column`, with the column counted from 1 as editors do. */
export function formatPlace(filename: string | undefined, { line, column }: Position): string {
  return `${filename ?? "<input>"}:${line}:${column + 1}`;
}

export function byPosition({ loc: first }: { loc: Position }, { loc: second }: { loc: Position }): number {
  return first.line - second.line || first.column - second.column;
}

/** All that can be said of a problem that has no place in a file. */
export const withCode = ({ message, code }: Diagnostic): string => `${message} (${code})`;

export function formatWarning(warning: Warning): string {
  return `${formatPlace(warning.filename, warning.loc)}: warning: ${withCode(warning)}`;
}

/** The warnings about one file. The same one at a place inside two classes is reported once. */
export class Warnings {
  private readonly byPlace = new Map<string, Warning>();

  constructor(private readonly filename: string | undefined) {}

  add(problem: Diagnostic, at: { loc?: { start: Position } | null }): void {
    const { line, column } = at.loc?.start ?? { line: 1, column: 0 };
    this.byPlace.set(`${line}:${column} ${problem.message}`, {
      ...problem,
      filename: this.filename,
      loc: { line, column },
    });
  }

  list(): Warning[] {
    return [...this.byPlace.values()].sort(byPosition);
  }
}
