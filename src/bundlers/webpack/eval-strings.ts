/** An `eval` devtool puts each module into a string on a line of its own, where the output pass would not look. */
import { parseJsonString } from "../../common/json-string.js";
import { sourceMaps } from "../core/compiler.js";
import { candidatesFor } from "../core/modules.js";
import type { BundlerSettings } from "../core/options.js";
import { lowerOutput, type OutputScript } from "../core/output-pass.js";
import type { Verdict } from "../core/verdict.js";

const EVAL = /^(eval\((?:\w+\.ts\()?)(".*")(?=\)+;$)/gm;
/** A devtool may be in use as a plugin, which no option shows. The name or map that it adds tells its strings apart. */
const DEVTOOL_COMMENT = /\/\/# source(?:Mapping)?URL=/;
const INLINE_MAP = /\/\/# sourceMappingURL=(data:\S+)/;

export function lowerEvalStrings(
  code: string,
  output: Omit<OutputScript, "map">,
  settings: BundlerSettings,
  report: (verdict: Verdict) => void,
): string {
  if (!code.includes("\neval(")) return code;
  const mayMatter = candidatesFor(settings.options);
  return code.replace(EVAL, (whole, call: string, literal: string) => {
    const module = mayMatter.test(literal) && DEVTOOL_COMMENT.test(literal) && parseJsonString(literal);
    if (!module) return whole;
    const map = (): string | false => sourceMaps().readDataUrl(INLINE_MAP.exec(module)?.[1] ?? "") ?? false;
    const verdict = lowerOutput(module, { ...output, scriptGoal: "commonjs", map }, settings);
    report(verdict);
    if (!verdict.lowered) return whole;
    const { code: lowered, map: joined } = verdict.lowered;
    return (
      call + JSON.stringify(joined ? sourceMaps().withMapComment(lowered, sourceMaps().toDataUrl(joined)) : lowered)
    );
  });
}
