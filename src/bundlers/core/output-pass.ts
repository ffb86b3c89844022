/** The output pass: each script of the output is scanned, and what no hook for modules saw is lowered there. */
import { diagnostic, formatWarning } from "../../common/diagnostics.js";
import type { Goal } from "../../lower/host.js";
import { attempt } from "./compiler.js";
import { needsLowering } from "./modules.js";
import type { BundlerSettings } from "./options.js";
import { type BundledModule, guessOrigins, type OriginGuess } from "./origins.js";
import { type Verdict, verdictOn } from "./verdict.js";

export interface OutputScript {
  filename: string;
  scriptGoal: Goal;
  isCompact?: boolean;
  /** No minifier can have renamed its private members. */
  keepsNames?: boolean;
  /** These are asked for only if there is something to lower. With `true`, the new map leads to the text as given. */
  map(): object | string | boolean;
  modules(): BundledModule[];
}

export function lowerOutput(code: string, script: OutputScript, settings: BundlerSettings): Verdict {
  if (!needsLowering(code, settings.options)) return { warnings: [] };
  const { filename, scriptGoal, isCompact } = script;
  const { accepts, unexplained, uncertain }: OriginGuess = settings.hasFilter
    ? guessOrigins(code, script, settings)
    : { accepts: () => true };
  const doubt = settings.needsOrigins ? uncertain : undefined;
  const warnings = [
    unexplained && { ...diagnostic("unknown-origin", `${unexplained.names[0]}`), filename, loc: unexplained.loc },
    doubt && { ...diagnostic("unknown-origin-storage", `${doubt.names[0]}`), filename, loc: doubt.loc },
  ].flatMap((warning) => (warning ? formatWarning(warning) : []));
  if (!accepts) return { warnings };
  const map = script.map();
  const options = { ...settings.options, ...(doubt && { storage: undefined }), runtime: "inline" } as const;
  const verdict = verdictOn(
    attempt(
      code,
      { ...options, filename, sourceMaps: Boolean(map), inputSourceMap: map !== true && map },
      { dialect: "js", scriptGoal, isCompact, accepts },
    ),
  );
  return { ...verdict, warnings: [...warnings, ...verdict.warnings] };
}
