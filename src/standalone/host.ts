import { VISITOR_KEYS } from "@babel/types";
import { Warnings } from "../diagnostics.js";
import { freshNames } from "../fresh-names.js";
import { FileHelpers } from "../helpers/file-helpers.js";
import { surveyTopLevel } from "../helpers/top-level.js";
import type { Host } from "../lower/host.js";
import type { Options } from "../options.js";
import { type Source, sourceError } from "./errors.js";
import type { Parsed } from "./parse.js";

export interface StandaloneHost {
  host: Host;
  helpers: FileHelpers;
  warnings: Warnings;
}

export function createHost({ file, goal }: Parsed, source: Source, options: Required<Options>): StandaloneHost {
  const warnings = new Warnings(source.filename);
  const warn = warnings.add.bind(warnings);
  const freshName = freshNames(mentionTest(source.code));
  const topLevel = surveyTopLevel(file.program, source.code, VISITOR_KEYS);
  const helpers = new FileHelpers({ goal, runtime: options.runtime, topLevel, freshName, warn });
  const host: Host = {
    options,
    visitorKeys: VISITOR_KEYS,
    typeOnlyFields: "keep",
    assignsField: () => false,
    helper: (name, site) => helpers.reference(name, site),
    freshName,
    isReserved: () => false,
    warn,
    error: (problem, node) => sourceError(problem, source, node.loc?.start),
  };
  return { host, helpers, warnings };
}

/** Tests the text for a name, which is far cheaper than a walk of the tree and errs only towards yes. */
function mentionTest(code: string): (name: string) => boolean {
  const decoded = code.replace(/\\u(?:([\da-f]{4})|\{0*([\da-f]{1,5})\})/gi, (_, short, long) =>
    String.fromCodePoint(Number.parseInt(short ?? long, 16)),
  );
  // One search for each stem serves all of its numbered names.
  const byStem = new Map<string, Set<string>>();
  return (name) => {
    const stem = name.replace(/\d+$/, "");
    const found = byStem.get(stem) ?? new Set(decoded.match(new RegExp(`${stem.replaceAll("$", "\\$")}[\\w$]*`, "g")));
    byStem.set(stem, found);
    return found.has(name);
  };
}
