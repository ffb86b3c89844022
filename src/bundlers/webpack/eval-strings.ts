/** An `eval` devtool puts each module into a string on a line of its own, where the net would not look. */
import { parseJsonString } from "../../common/json-string.js";
import { type Outcome, sourceMaps } from "../core/compiler.js";
import { candidatesFor } from "../core/modules.js";
import { lowerOutput, type Output } from "../core/net.js";
import type { BundlerSettings } from "../core/options.js";

const EVAL = /^(eval\((?:\w+\.ts\()?)(".*")(?=\)+;$)/gm;
/** A devtool may be in use as a plugin, which no option shows. The name or map that it adds tells its strings apart. */
const DEVTOOL_COMMENT = /\/\/# source(?:Mapping)?URL=/;
const INLINE_MAP = /\/\/# sourceMappingURL=(data:\S+)/;

export function lowerEvalStrings(
  code: string,
  output: Omit<Output, "map">,
  settings: BundlerSettings,
  report: (outcome: Outcome) => void,
): string {
  if (!code.includes("\neval(")) return code;
  const mayMatter = candidatesFor(settings.options);
  return code.replace(EVAL, (whole, call: string, literal: string) => {
    const module = mayMatter.test(literal) && DEVTOOL_COMMENT.test(literal) && parseJsonString(literal);
    if (!module) return whole;
    const map = (): string | false => sourceMaps().readDataUrl(INLINE_MAP.exec(module)?.[1] ?? "") ?? false;
    const outcome = lowerOutput(module, { ...output, scriptGoal: "commonjs", map }, settings);
    report(outcome);
    if (!outcome.lowered) return whole;
    const { code: lowered, map: joined } = outcome.lowered;
    return (
      call + JSON.stringify(joined ? sourceMaps().withMapComment(lowered, sourceMaps().toDataUrl(joined)) : lowered)
    );
  });
}
