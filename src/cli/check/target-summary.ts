/** The summary of a check with targets. */
import { FEATURES, type FeatureId } from "../../targets/features.js";
import type { TargetSettings } from "../../targets/index.js";
import { ENGINE_TITLES } from "../../targets/support/engines.js";
import type { Need } from "../../targets/support/profile.js";
import { adviseOnLegacyBuild, adviseOnNextBuild, suggestCures, suggestPolyfills } from "./cures.js";
import type { Finding } from "./finding.js";
import { adviseOnOrigins, listOrigins, withoutTypeScriptSources } from "./origins.js";
import { listOf, type Wording } from "./wording.js";

const MAX_ENGINES = 6;

const titleOf = (engine: Need["engine"], version: string): string =>
  engine === "es" ? `ES${version === "next" ? "Next" : version}` : `${ENGINE_TITLES[engine]} ${version}`;

export function targetWording({ targets, oldest: named }: TargetSettings, hasBuiltIns: boolean): Wording {
  const described = new Map<Need[], string>();
  const oldest = named.map(({ engine, version }) => titleOf(engine, version));
  const { passedOver } = targets;
  return {
    scope: ` for ${listOf(oldest)}`,
    sought: `syntax${hasBuiltIns ? " or built-ins" : ""} that ${oldest.length > 1 ? "a target" : "it"} lacks`,
    notChecked: [
      ...(passedOver.length ? [`${listOf(passedOver)}, for want of data`] : []),
      "Web and Node APIs, such as fetch",
      "code that is built at run time, or stands in an HTML attribute",
    ],
    next: "",
    describeNeeds(needs) {
      const text = described.get(needs) ?? describeNeeds(needs);
      described.set(needs, text);
      return text;
    },
    explain(findings, notes, files) {
      const syntax = findings.filter(({ kind }) => kind === "syntax");
      const builtIns = [...findings, ...notes].filter(({ kind }) => kind === "built-in");
      const cures = [
        ...adviseOnLegacyBuild(syntax, files),
        ...adviseOnNextBuild(syntax),
        ...suggestCures(withoutTypeScriptSources(syntax), targets),
        ...suggestPolyfills(builtIns, hasBuiltIns, files.find(({ hasCoreJs }) => hasCoreJs)?.file),
      ];
      return [
        ...section("The syntax comes from:", listOrigins(syntax, countFeatures)),
        ...section("These built-ins need a polyfill:", listOrigins(builtIns, countFeatures)),
        ...adviseOnOrigins(findings),
        ...section("What to do:", cures),
      ];
    },
  };
}

const section = (heading: string, lines: string[]): string[] => (lines.length ? [heading, ...lines] : []);

function describeNeeds(needs: Need[]): string {
  const later = needs.flatMap(({ engine, since }) => (since ? [titleOf(engine, since)] : []));
  const removed = needs.flatMap(({ engine, removedIn }) => (removedIn ? [titleOf(engine, removedIn)] : []));
  const never = needs.flatMap(({ engine, since, removedIn }) =>
    since || removedIn ? [] : [engine === "es" ? "the standard" : ENGINE_TITLES[engine]],
  );
  const clauses = [
    later.length && ` needs ${listOf(later, MAX_ENGINES)}`,
    removed.length && ` was removed in ${listOf(removed, MAX_ENGINES)}`,
    never.length && ` is in no version of ${listOf(never, MAX_ENGINES).replace(" and ", " or ")}`,
  ];
  return clauses.filter(Boolean).join(", and");
}

/** The commonest first. */
function countFeatures(findings: Finding[]): string {
  const counts = new Map<string, number>();
  for (const { feature } of findings) counts.set(feature, (counts.get(feature) ?? 0) + 1);
  return [...counts]
    .sort(([, one], [, other]) => other - one)
    .map(([feature, count]) => `${feature in FEATURES ? FEATURES[feature as FeatureId].title : feature} (${count})`)
    .join(", ");
}
