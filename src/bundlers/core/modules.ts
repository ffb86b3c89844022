/** The path that every plugin takes: a module with a private name is lowered, and no other is touched. */
import { dirname, isAbsolute } from "node:path";
import type { Options } from "../../common/options.js";
import type { Goal } from "../../lower/host.js";
import { CANDIDATE, mayNeedLowering } from "../../standalone/scanner/index.js";
import { attempt, mapFiles, type Outcome } from "./compiler.js";
import { canImport } from "./helpers.js";

/** What the text is by now, whatever its file is called. JSX counts as `"js"`. */
export type Language = "js" | "flow" | "ts" | "tsx";

export interface Job {
  filename: string;
  language: Language;
  options: Options;
  /** What an ES module imports its helpers from. Without it, and in any other file, they are inline. */
  helpersFrom: string | undefined;
  /** How the file runs if it has no module syntax. A bundle gives each file a scope of its own. */
  scriptGoal: Goal;
  /** `"own"` gives a map to the text as it was given. `"joined"` appends one that continues the file's own. */
  map: "none" | "own" | "joined";
  /** Tells apart the texts that one file gives in a build. */
  variant?: string;
}

export function needsLowering(code: string, { classFields }: Options, language: Language = "js"): boolean {
  // With no class, a private name is a syntax error, which is the bundler's to report.
  return code.includes("class") && mayNeedLowering(code, classFields === "all", `.${language}`);
}

/** A text that does not match needs no lowering. It is for where even the scanner is too dear. */
export function candidatesFor({ classFields }: Options): RegExp {
  return classFields === "all" ? /class/ : new RegExp(CANDIDATE.source);
}

/** The cache holds one result for each job, the most recently used last. */
const cache = new Map<string, { code: string; outcome: Outcome }>();
const MAX_CACHED_CHARACTERS = 16_000_000;
let cachedCharacters = 0;

/** The result is shared with later builds, and must not be changed. */
export function lowerModule(code: string, job: Job): Outcome {
  const key = JSON.stringify(job);
  const known = cache.get(key);
  const outcome = known?.code === code ? known.outcome : lowerAnew(code, job);
  cachedCharacters += code.length - (known?.code.length ?? 0);
  cache.delete(key);
  cache.set(key, { code, outcome });
  for (const [oldest, entry] of cache) {
    if (cachedCharacters <= MAX_CACHED_CHARACTERS) break;
    cachedCharacters -= entry.code.length;
    cache.delete(oldest);
  }
  return outcome;
}

function lowerAnew(code: string, { filename, language, options, helpersFrom, scriptGoal, map }: Job): Outcome {
  const hasTypes = language !== "js";
  // The compiler tells TypeScript by the file's name, and Flow by its comment.
  const name = language.startsWith("ts") && languageOf(filename) !== language ? `${filename}.${language}` : filename;
  const isCommonJs = hasTypes && /\.cts$/i.test(name);
  return attempt(
    code,
    {
      ...options,
      filename: name,
      sourceMaps: map === "joined" ? "inline" : map === "own",
      inputSourceMap: map === "joined" ? null : false,
    },
    {
      paths: map === "joined" && isAbsolute(filename) ? mapFiles().onDisk(filename, dirname(filename)) : undefined,
      isCompiled: !hasTypes,
      scriptGoal,
      helpersFrom: (program) => (!isCommonJs && canImport(program, code, hasTypes) ? helpersFrom : undefined),
    },
  );
}

/** The language of a file that nothing has compiled yet. */
export function languageOf(filename: string): Language {
  return /\.[cm]?ts$/i.test(filename) ? "ts" : /\.tsx$/i.test(filename) ? "tsx" : "js";
}
