/** The path that every plugin takes: a module with a private name is lowered, and no other is touched. */
import { dirname, isAbsolute } from "node:path";
import { type Dialect, formatOf } from "../../common/dialect.js";
import type { Options } from "../../common/options.js";
import type { Goal } from "../../lower/host.js";
import { CANDIDATE, mayNeedLowering } from "../../standalone/scanner/index.js";
import { type Attempt, attempt, mapFiles } from "./compiler.js";
import { canImport } from "./runtime.js";
import { TextCache } from "./text-cache.js";
import { type NextSteps, type Verdict, verdictOn } from "./verdict.js";

export interface ModuleJob {
  filename: string;
  /** What the text is by now, whatever its file is called. */
  dialect: Dialect;
  options: Options;
  /** How the file runs if it has no module syntax. A bundle gives each file a scope of its own. */
  scriptGoal: Goal;
  /** `"own"` gives a map to the text as it was given. `"joined"` appends one that continues the file's own. */
  map: "none" | "own" | "joined";
  /** Tells apart the texts that one file gives in a build. */
  variant?: string;
}

export function needsLowering(code: string, { classFields }: Options, dialect: Dialect = "js"): boolean {
  // With no class, a private name is a syntax error, which is the bundler's to report.
  return code.includes("class") && mayNeedLowering(code, classFields === "all", dialect);
}

/** A text that does not match needs no lowering. It is for where even the scanner is too dear. */
export function candidatesFor({ classFields }: Options): RegExp {
  return classFields === "all" ? /class/ : new RegExp(CANDIDATE.source);
}

const attempts = new TextCache<Attempt>();

export function lowerModule(code: string, job: ModuleJob, next?: NextSteps): Verdict {
  return verdictOn(
    attempts.get(JSON.stringify(job), code, () => lowerAnew(code, job)),
    next,
  );
}

function lowerAnew(code: string, { filename, dialect, options, scriptGoal, map }: ModuleJob): Attempt {
  const hasTypes = dialect !== "js";
  const isCommonJs = hasTypes && formatOf(filename) === "commonjs";
  return attempt(
    code,
    {
      ...options,
      filename,
      sourceMaps: map === "joined" ? "inline" : map === "own",
      inputSourceMap: map === "joined" ? null : false,
    },
    {
      paths: map === "joined" && isAbsolute(filename) ? mapFiles().onDisk(filename, dirname(filename)) : undefined,
      dialect,
      scriptGoal,
      canImport: (program) => !isCommonJs && canImport(program, code, hasTypes),
    },
  );
}
