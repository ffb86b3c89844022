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
  const taken = underscoredWords(source.code);
  const freshName = freshNames((name) => taken.has(name));
  const topLevel = surveyTopLevel(file.program, VISITOR_KEYS);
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

/** A superset of the identifiers that start with `_`, found without a walk of the tree. */
function underscoredWords(code: string): Set<string> {
  const decoded = code.replace(/\\u(?:([\da-f]{4})|\{0*([\da-f]{1,5})\})/gi, (_, short, long) =>
    String.fromCodePoint(Number.parseInt(short ?? long, 16)),
  );
  return new Set(decoded.match(/_[\p{ID_Continue}$]*/gu));
}
