import type { Need } from "../../targets/support/profile.js";
import type { Checked } from "../check.js";
import type { Finding } from "./finding.js";

/** The words in which a check with targets differs from one without. */
export interface Wording {
  /** Follows "Checked 3 files". */
  scope: string;
  /** Follows "none with". */
  sought: string;
  notChecked: string[];
  /** Follows the list of what was not checked. */
  next: string;
  /** Follows a finding's description. */
  describeNeeds(needs: Need[]): string;
  /** The lines that say where the findings come from, and what to do. `notes` are built-ins that are no findings. */
  explain(findings: Finding[], notes: Finding[], files: Checked[]): string[];
}

/** "a, b and c", or "a, b and 3 more". */
export function listOf(items: string[], most = Infinity): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown[shown.length - 1]}`;
}
