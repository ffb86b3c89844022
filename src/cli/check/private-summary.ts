/** The summary of a check without targets. */
import type { Command } from "../arguments.js";
import { adviseOnOrigins, countPlaces, listOrigins, withoutTypeScriptSources } from "./origins.js";
import { EVAL_ADVICE, suggestLowering } from "./own-cure.js";
import type { Wording } from "./wording.js";

export function privateWording({ options }: Command): Wording {
  return {
    scope: "",
    sought: options.classFields === "all" ? "private syntax, fields or static blocks" : "private syntax",
    notChecked: ["other syntax, such as ?. or ??, and built-ins"],
    next: 'To learn whether it runs on an engine, add --targets, as in --targets "safari 14".',
    describeNeeds: () => "",
    explain(findings) {
      if (!findings.length) return [];
      const inUse = withoutTypeScriptSources(findings);
      return [
        "It comes from:",
        ...listOrigins(findings, countPlaces),
        ...(findings.some(({ isInEval }) => isInEval) ? [EVAL_ADVICE] : []),
        ...adviseOnOrigins(findings),
        // What cannot read a private name seldom reads a static block.
        ...(inUse.length ? suggestLowering(inUse, true) : []),
      ];
    },
  };
}
