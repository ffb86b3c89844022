import type { Finding } from "./finding.js";
import { keyOfOrigin } from "./origins.js";

/** With the summary, that fills a screen. */
const MAX_PLACES = 20;

/** Each round picks the first place of each of its keys, so that a rare feature is not crowded out. */
const ROUNDS: ((finding: Finding) => unknown)[] = [
  ({ feature }) => feature,
  ({ feature, origin }) => `${feature} ${keyOfOrigin(origin)}`,
  (finding) => finding,
];

/** The places to show on a terminal, in their order. */
export function shorten(findings: Finding[]): Finding[] {
  const chosen = new Set<Finding>();
  for (const keyOf of ROUNDS) {
    const seen = new Set<unknown>();
    for (const finding of findings) {
      if (chosen.size === MAX_PLACES) break;
      if (!seen.has(keyOf(finding))) chosen.add(finding);
      seen.add(keyOf(finding));
    }
  }
  return findings.filter((finding) => chosen.has(finding));
}
