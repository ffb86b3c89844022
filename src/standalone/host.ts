import { Warnings } from "../common/diagnostics.js";
import { freshNames, shortNames } from "../common/fresh-names.js";
import { type Options, withDefaults } from "../common/options.js";
import { FileHelpers } from "../helpers/file-helpers.js";
import { sharedRuntime } from "../helpers/helper-set.js";
import type { Host } from "../lower/host.js";
import { needsLowering } from "../lower/index.js";
import { verbatim } from "../tree/build.js";
import { type Source, sourceError } from "./errors.js";
import type { ParsedFile } from "./parse.js";
import type { SourceText } from "./print/source-text.js";
import { searchIn } from "./search.js";
import { VISITOR_KEYS } from "./visitor-keys.js";

export const CLASS = ["class"];

export interface StandaloneHost {
  host: Host;
  helpers: FileHelpers;
  warnings: Warnings;
}

export function createHost(
  { file, goal, dialect }: ParsedFile,
  text: SourceText,
  source: Source,
  given: Options,
  isCompact: boolean,
): StandaloneHost {
  const options = withDefaults(given);
  const warnings = new Warnings(source.filename);
  const warn = warnings.add.bind(warnings);
  const freshName = (isCompact ? shortNames : freshNames)(mentionTest(withoutEscapes(source.code)));
  const visitorKeys = VISITOR_KEYS;
  const helpers: FileHelpers = new FileHelpers({
    program: file.program,
    code: source.code,
    goal,
    source: options.runtime === "inline" ? { kind: "inline", isCompact, expression: verbatim } : sharedRuntime(goal),
    storage: options.storage,
    visitorKeys,
    keepsBlockScope: true,
    withClass: () => host.search(file.program, CLASS),
    needsLowering: (node) => needsLowering(node, host),
    freshName,
    warn,
  });
  const hasTypes = dialect !== "js";
  const assigns = given.publicFields === "assign";
  const host: Host = {
    options,
    goal,
    leavesTypes: hasTypes,
    visitorKeys,
    // A compiler of types that assigns fields also removes those with no value.
    emptyFields: !hasTypes || given.publicFields === "define" ? "define" : assigns ? "drop" : "ask",
    assignsField: () => assigns,
    isPure: (call) => text.isPure(call),
    search: searchIn(source.code),
    canDeclareAt: () => true,
    freshName,
    isReserved: () => false,
    warn,
    error: (problem, node) => sourceError(problem, source, node.loc?.start),
  };
  return { host, helpers, warnings };
}

/** Decodes the escapes that could spell a name of ours. */
function withoutEscapes(code: string): string {
  if (!code.includes("\\u")) return code;
  const decode = (_: string, short: string, long: string): string =>
    String.fromCharCode(Number.parseInt(short ?? long, 16));
  return code.replace(/\\u(?:00([2-7][\da-fA-F])|\{0*([2-7][\da-fA-F])\})/g, decode);
}

/** Tests the text for a name, which is far cheaper than a walk of the tree and errs only towards yes. */
function mentionTest(code: string): (name: string) => boolean {
  // Each name that we make starts with an underscore. A pattern that starts with it is faster than one with `\b`.
  const words = new Set(code.match(/_(?<!\w_)[\w$]*/g));
  return (name) => words.has(name);
}
