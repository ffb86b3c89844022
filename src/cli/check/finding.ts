/** One place that `check` reports. It is plain data, so that a worker can send it. */
import { formatPlace, type Position } from "../../common/diagnostics.js";
import type { Need } from "../../targets/support/profile.js";
import type { Package } from "../packages.js";

/**
 * Where a finding comes from. It is `"absent"` if its source is not on disk, and `"generated"` if its file's map leaves
 * it out. With no map, it is in a `"page"`, or `"untraced"`.
 */
export type FindingOrigin = PackageOrigin | { kind: "project" | "absent" | "generated" | "page" | "untraced" };

export interface PackageOrigin extends Package {
  kind: "package";
  /** The file that was read: a bundle, or one of the package's own. */
  seenIn: "bundle" | "javascript" | "typescript";
}

/** What was found, and where in its script. */
export interface Sighting {
  kind: "syntax" | "built-in";
  /** An id such as `optional-chaining`, or the name of a built-in. */
  feature: string;
  /** In words, as in `#count` or `private field #count`. */
  description: string;
  /** Empty without targets. */
  needs: Need[];
  loc: Position;
}

export interface Finding extends Sighting {
  file: string;
  origin: FindingOrigin;
  /** A module in an eval string has only a name. */
  original: { path: string; loc?: Position } | undefined;
  isInEval: boolean;
}

/** `needs` is what to say of the finding's engines. */
export function formatFinding({ file, loc, description, original, isInEval }: Finding, needs = ""): string {
  const place = original && (original.loc ? formatPlace(original.path, original.loc) : original.path);
  const from = isInEval ? ` (in the eval of ${place ?? "a module"})` : place ? ` (from ${place})` : "";
  return `${formatPlace(file, loc)}: ${description}${needs}${from}`;
}
