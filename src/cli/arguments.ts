/** Turns the words of a command line into a checked command. */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "@pkgjs/parseargs";
import { JAVASCRIPT_EXTENSIONS, SOURCE_EXTENSIONS } from "../common/dialect.js";
import { optionRules } from "../common/options.js";
import { PAGE_EXTENSIONS } from "../pages/is-page.js";
import { excludedBy } from "../paths/pattern.js";
import { isInside, isWindows } from "../paths/spelling.js";
import type { TransformOptions } from "../standalone/transform.js";
import type { TargetSettings } from "../targets/index.js";

export class UsageError extends Error {}

export interface Command {
  name: "transpile" | "check";
  inputs: string[];
  /** The inputs that start with `!`, without it. */
  excluded: string[];
  /** Standard input is read only because no input was named. */
  isInputImplied: boolean;
  outFile: string | undefined;
  outDir: string | undefined;
  inPlace: boolean;
  copyFiles: boolean;
  /** `--source-maps` was not given, so a map that an output would keep is composed, and none is added. */
  keepsMaps: boolean;
  watch: boolean;
  quiet: boolean;
  ignore: string[];
  only: string[];
  packages: string[];
  extensions: string[];
  /** `--extensions` was given. */
  hasOwnExtensions: boolean;
  targets: TargetSettings | undefined;
  /** A built-in that a target lacks is a finding, and not only a note. */
  builtIns: boolean;
  json: boolean;
  /** `filename` names standard input. */
  options: TransformOptions;
}

const COMMON_FLAGS = {
  ignore: { type: "string", multiple: true },
  only: { type: "string", multiple: true },
  packages: { type: "string", multiple: true },
  extensions: { type: "string", multiple: true },
  "class-fields": { type: "string" },
  "source-type": { type: "string" },
  filename: { type: "string", short: "f" },
  quiet: { type: "boolean", short: "q" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

const TRANSPILE_FLAGS = {
  "out-file": { type: "string", short: "o" },
  "out-dir": { type: "string", short: "d" },
  "in-place": { type: "boolean" },
  "copy-files": { type: "boolean", short: "D" },
  "source-maps": { type: "string", short: "s" },
  watch: { type: "boolean", short: "w" },
  storage: { type: "string" },
  "public-fields": { type: "string" },
  runtime: { type: "string" },
} as const;

const CHECK_FLAGS = {
  targets: { type: "string", multiple: true },
  "built-ins": { type: "boolean" },
  polyfilled: { type: "string", multiple: true },
  json: { type: "boolean" },
} as const;

/** Not taken from the rules of `transform()`, which `check` would then have to load. */
const SOURCE_TYPES = ["unambiguous", "module", "script", "commonjs"] as const;
const MAP_KINDS = ["true", "false", "inline"] as const;

export function parseCommand(argv: string[]): Command | "help" | "version" {
  const { values, positionals } = readFlags(argv.map(unquoted));
  if (values.help) return "help";
  if (values.version) return "version";
  const [name, ...words] = positionals;
  if (name !== "transpile" && name !== "check") {
    throw new UsageError(
      `${name === undefined ? "No command was given" : `There is no command "${name}"`}. The commands are transpile and check.`,
    );
  }
  const [other, otherFlags] = name === "check" ? ["transpile", TRANSPILE_FLAGS] : ["check", CHECK_FLAGS];
  const misplaced = Object.keys(values).find((flag) => flag in otherFlags);
  if (misplaced) throw new UsageError(`--${misplaced} is an option of ${other}, not of ${name}.`);
  const dependent = (["built-ins", "polyfilled"] as const).find((flag) => values[flag] && !values.targets);
  if (dependent) throw new UsageError(`--${dependent} needs --targets.`);
  const empty = Object.entries(values).find(([, value]) => [value].flat().includes(""));
  if (empty) throw new UsageError(`--${empty[0]} needs a value.`);
  if (words.includes("")) throw new UsageError("An input is empty. For the current folder, write a dot.");
  const inputs = words.filter((word) => excludedBy(word, ".", ...words) === undefined);
  const excluded = words.flatMap((word) => excludedBy(word, ".", ...words) || []);
  if (words.length && !inputs.length)
    throw new UsageError(`"${words[0]}" only excludes. Name the files or folders to read as well.`);
  const maps = choice("source-maps", values["source-maps"], MAP_KINDS);
  const packages = list(values.packages);
  // With no name, every package would be lowered.
  if (values.packages && !packages.length) throw new UsageError("--packages needs a value.");
  const command: Command = {
    name,
    inputs: inputs.length ? inputs : ["-"],
    excluded,
    isInputImplied: !inputs.length && !values.filename,
    outFile: values["out-file"],
    outDir: values["out-dir"],
    inPlace: values["in-place"] ?? false,
    copyFiles: values["copy-files"] ?? false,
    keepsMaps: maps === undefined,
    watch: values.watch ?? false,
    quiet: values.quiet ?? false,
    ignore: globs(values.ignore, inputs),
    only: globs(values.only, inputs),
    packages,
    extensions: values.extensions
      ? list(values.extensions).map((extension) => extension.replace(/^\.?/, ".").toLowerCase())
      : defaultExtensions(name, packages),
    hasOwnExtensions: values.extensions !== undefined,
    targets: values.targets && readTargets(values.targets, list(values.polyfilled)),
    builtIns: values["built-ins"] ?? false,
    json: values.json ?? false,
    options: {
      filename: values.filename,
      sourceType: choice("source-type", values["source-type"], SOURCE_TYPES),
      sourceMaps: maps === "inline" ? maps : maps === "true",
      storage: choice("storage", values.storage, optionRules.storage),
      classFields: choice("class-fields", values["class-fields"], optionRules.classFields),
      publicFields: choice("public-fields", values["public-fields"], optionRules.publicFields),
      runtime: choice("runtime", values.runtime, optionRules.runtime),
    },
  };
  checkCombination(command);
  if (command.inPlace) checkExpandedIgnore(argv, inputs);
  return command;
}

function defaultExtensions(name: Command["name"], packages: string[]): string[] {
  // Builds seldom read the TypeScript sources that a package ships, and they may serve as its types.
  if (packages.length) return [...JAVASCRIPT_EXTENSIONS];
  return [...SOURCE_EXTENSIONS, ...(name === "check" ? PAGE_EXTENSIONS : [])];
}

function readTargets(lists: string[], polyfilled: string[]): TargetSettings {
  const { prepareTargets, TargetError }: typeof import("../targets/index.js") = require("../targets/index.js");
  try {
    return prepareTargets(lists.join(","), polyfilled);
  } catch (error) {
    throw error instanceof TargetError ? new UsageError(error.message) : error;
  }
}

/** The shell of Windows keeps the single quotes of a script that was written for another, and the pattern would match nothing. */
function unquoted(word: string): string {
  return isWindows && !existsSync(word) ? word.replace(/^(--[\w-]+=)?'(.*)'$/, "$1$2") : word;
}

function readFlags(argv: string[]) {
  // parseArgs has no optional values, and `-s src` must not swallow an input.
  const end = argv.includes("--") ? argv.indexOf("--") : argv.length;
  const args = argv.flatMap((word, index) => {
    const words =
      index < end && /^-[Dswq]+[od]?$/.test(word) ? [...word.slice(1)].map((letter) => `-${letter}`) : [word];
    return words.flatMap((flag, position) => {
      const hasValue = position === words.length - 1 && MAP_KINDS.includes(argv[index + 1] as never);
      return index < end && (flag === "-s" || flag === "--source-maps") && !hasValue ? [flag, "true"] : [flag];
    });
  });
  try {
    return parseArgs({
      args,
      options: { ...COMMON_FLAGS, ...TRANSPILE_FLAGS, ...CHECK_FLAGS },
      allowPositionals: true,
    });
  } catch (error) {
    const message = (error as Error).message.replace(/\. To specify a positional.*/s, ".");
    // That is how esbuild and tsc spell it.
    throw new UsageError(message.includes("'--target'") ? `${message} Did you mean --targets?` : message);
  }
}

function choice<const Value extends string>(
  flag: string,
  value: string | undefined,
  valid: readonly Value[],
): Value | undefined {
  if (value === undefined || valid.includes(value as Value)) return value as Value | undefined;
  throw new UsageError(`--${flag} must be one of ${valid.join(", ")}, not "${value}".`);
}

/** Splits at commas, but not at those of a glob's `{a,b}`. */
function list(values: string[] = []): string[] {
  return values
    .flatMap((value) => value.split(/,(?![^{]*\})/))
    .map((item) => item.trim())
    .filter(Boolean);
}

/** A path that exists is one path, even if it has a comma. */
function globs(values: string[] = [], inputs: string[]): string[] {
  const exists = (path: string): boolean => [".", ...inputs].some((base) => existsSync(resolve(base, path)));
  return values.flatMap((value) => (exists(value) || exists(value.replace(/^!/, "")) ? [value] : list([value])));
}

/** A shell turns `src --ignore src/old/*` into one file to ignore and more inputs, which would then be overwritten. */
function checkExpandedIgnore(argv: string[], inputs: string[]): void {
  for (const [index, flag] of argv.entries()) {
    const [value = "", next = ""] = argv.slice(index + 1, index + 3);
    if (flag !== "--ignore" || !inputs.includes(next) || !existsSync(value)) continue;
    const holds = (input: string): boolean => [value, next].every((path) => isInside(resolve(path), resolve(input)));
    if (inputs.some((input) => input !== next && holds(input))) {
      throw new UsageError(
        `--ignore takes one word, so "${next}" would be overwritten. Put a pattern in quotes, and join several by commas. ` +
          "If it is an input, write it before --ignore.",
      );
    }
  }
}

function checkCombination({ inputs, outFile, outDir, inPlace, copyFiles, watch, packages, options }: Command): void {
  const readsStandardInput = inputs.includes("-");
  const problems: [boolean, string][] = [
    [Boolean(outFile && outDir), "Give --out-file or --out-dir, not both."],
    [copyFiles && !outDir, "--copy-files needs --out-dir."],
    [watch && !outFile && !outDir, "--watch needs --out-file or --out-dir."],
    [watch && inPlace, "--watch cannot be used with --in-place."],
    [readsStandardInput && packages.length > 0, "--packages needs a folder to search, such as node_modules."],
    [readsStandardInput && (watch || inPlace), `${watch ? "--watch" : "--in-place"} needs files, not standard input.`],
    [readsStandardInput && Boolean(outDir) && !options.filename, "With --out-dir, standard input needs a --filename."],
    [!readsStandardInput && Boolean(options.filename), "--filename names standard input, which is not being read."],
    [readsStandardInput && process.stdin.isTTY === true, "No input was given. Name a file, or pipe code in."],
  ];
  const problem = problems.find(([applies]) => applies);
  if (problem) throw new UsageError(problem[1]);
}
