import { Warnings } from "../common/diagnostics.js";
import { freshNames } from "../common/fresh-names.js";
import { type Options, withDefaults } from "../common/options.js";
import { FileHelpers } from "../helpers/file-helpers.js";
import { surveyTopLevel } from "../helpers/top-level.js";
import type { Host } from "../lower/host.js";
import { type Source, sourceError } from "./errors.js";
import type { Parsed } from "./parse.js";
import { verbatim } from "./print/new-nodes.js";
import type { SourceText } from "./print/source-text.js";
import { VISITOR_KEYS } from "./visitor-keys.js";

export interface StandaloneHost {
  host: Host;
  helpers: FileHelpers;
  warnings: Warnings;
}

export function createHost(
  { file, goal, hasTypes }: Parsed,
  text: SourceText,
  source: Source,
  given: Options,
): StandaloneHost {
  const options = withDefaults(given);
  const warnings = new Warnings(source.filename);
  const warn = warnings.add.bind(warnings);
  const decoded = withoutEscapes(source.code);
  const freshName = freshNames(mentionTest(decoded));
  const visitorKeys = VISITOR_KEYS;
  const topLevel = surveyTopLevel(file.program, source.code, visitorKeys);
  const helpers = new FileHelpers({
    goal,
    runtime: options.runtime,
    topLevel,
    visitorKeys,
    expression: verbatim,
    freshName,
    warn,
  });
  const assigns = given.publicFields === "assign";
  const words = new Map<string, boolean>();
  const host: Host = {
    options,
    goal,
    visitorKeys,
    // A compiler of types that assigns fields also removes those with no value.
    emptyFields: !hasTypes || given.publicFields === "define" ? "define" : assigns ? "drop" : "ask",
    assignsField: () => assigns,
    isPure: (call) => text.isPure(call),
    mayMention(word) {
      if (!words.has(word)) words.set(word, new RegExp(`\\b${word}\\b`).test(decoded));
      return words.get(word) as boolean;
    },
    canDeclareAt: () => true,
    helper: (name) => helpers.reference(name),
    setUpHelpers: (site) => helpers.setUp(site),
    freshName,
    isReserved: () => false,
    warn,
    error: (problem, node) => sourceError(problem, source, node.loc?.start),
  };
  return { host, helpers, warnings };
}

function withoutEscapes(code: string): string {
  return code.replace(/\\u(?:([\da-f]{4})|\{0*([\da-f]{1,5})\})/gi, (_, short, long) =>
    String.fromCodePoint(Number.parseInt(short ?? long, 16)),
  );
}

/** Tests the text for a name, which is far cheaper than a walk of the tree and errs only towards yes. */
function mentionTest(code: string): (name: string) => boolean {
  // Each name that we make starts with an underscore.
  const words = new Set(code.match(/\b_[\w$]*/g));
  return (name) => words.has(name) || (/[^\w$]/.test(name) && code.includes(name));
}
