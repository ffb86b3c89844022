import type { Finding } from "./finding.js";
import { keyOfOrigin } from "./origins.js";

/** With the summary, that fills a screen. */
const MAX_PLACES = 20;

/** The places to show on a terminal, in their order. The first of each feature in each package is chosen before any second. */
export function shorten(findings: Finding[]): Finding[] {
  const chosen = new Set<Finding>();
  const seen = new Set<string>();
  for (const finding of findings) {
    if (chosen.size === MAX_PLACES) break;
    const key = `${finding.feature} ${keyOfOrigin(finding.origin)}`;
    if (!seen.has(key)) chosen.add(finding);
    seen.add(key);
  }
  for (const finding of findings) if (chosen.size < MAX_PLACES) chosen.add(finding);
  return findings.filter((finding) => chosen.has(finding));
}
