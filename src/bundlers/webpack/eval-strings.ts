/** An `eval` devtool puts each module into a string on a line of its own, where the output pass would not look. */
import { findEvalStrings } from "../../common/eval-devtool.js";
import { sourceMaps } from "../core/compiler.js";
import { candidatesFor } from "../core/modules.js";
import type { BundlerSettings } from "../core/options.js";
import { lowerOutput, type OutputScript } from "../core/output-pass.js";
import type { Verdict } from "../core/verdict.js";

const INLINE_MAP = /\/\/# sourceMappingURL=(data:\S+)/;

export function lowerEvalStrings(
  chunk: string,
  script: Omit<OutputScript, "map">,
  settings: BundlerSettings,
  report: (verdict: Verdict) => Verdict,
): string {
  const candidates = candidatesFor(settings.options);
  let [changed, copied] = ["", 0];
  for (const { start, end, code } of findEvalStrings(chunk, (literal) => candidates.test(literal))) {
    const map = (): string | false => sourceMaps().readDataUrl(INLINE_MAP.exec(code)?.[1] ?? "") ?? false;
    const { lowered } = report(lowerOutput(code, { ...script, scriptGoal: "commonjs", map }, settings));
    if (!lowered) continue;
    const text = lowered.map
      ? sourceMaps().withMapComment(lowered.code, sourceMaps().toDataUrl(lowered.map))
      : lowered.code;
    [changed, copied] = [changed + chunk.slice(copied, start) + JSON.stringify(text), end];
  }
  return changed + chunk.slice(copied);
}
