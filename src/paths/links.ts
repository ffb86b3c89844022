/**
 * Finds where the files of a pattern really are. pnpm makes `node_modules/grid` a link into `node_modules/.pnpm`, and
 * a bundler gives the real path of each module, in which the pattern's folders do not occur.
 */
import { basename, join } from "node:path";
import { entriesOf, namesOf, realLocation } from "./disk.js";
import { type GlobRest, GlobSteps } from "./glob.js";
import { slashed } from "./spelling.js";

/** A link below a pattern's root, as a path from there with forward slashes. */
type LinkPath = string;

/** Each name of the root and of the links below it that count, with the way there from the root. */
export function placesOf(root: string, glob = "**"): { path: string; fromRoot: string }[] {
  const links = glob.startsWith("**") ? packageLinks(root) : namedLinks(root, new GlobSteps(glob, true));
  return ["", ...links].flatMap((fromRoot) => namesOf(join(root, fromRoot)).map((path) => ({ path, fromRoot })));
}

/** The links that the segments before any `**` match, as `lru-cache` for `lru-*`. */
function namedLinks(folder: string, steps: GlobSteps, rest: GlobRest = steps.start): LinkPath[] {
  const named = rest.filter(([segment]) => segment !== undefined && segment !== "**");
  if (!named.length) return rest.some((way) => way.length) ? packageLinks(folder) : [];
  return entriesOf(folder).flatMap((entry) => {
    const next = entry.isFile() ? [] : steps.enter(named, entry.name);
    if (!next.length) return [];
    const below = namedLinks(join(folder, entry.name), steps, next).map((link) => `${entry.name}/${link}`);
    return entry.isSymbolicLink() ? [entry.name, ...below] : below;
  });
}

/**
 * A scope stands for its packages, and `node_modules` for those that are installed. A workspace that is linked into
 * it is not: who excludes `node_modules` does not mean their own sources.
 */
function packageLinks(folder: string): LinkPath[] {
  const name = basename(folder);
  if (name !== "node_modules" && !name.startsWith("@")) return [];
  const links = entriesOf(folder).flatMap((entry) => {
    if (entry.name.startsWith("@")) return packageLinks(join(folder, entry.name)).map((to) => `${entry.name}/${to}`);
    return entry.isSymbolicLink() ? [entry.name] : [];
  });
  if (name !== "node_modules") return links;
  const inside = `${slashed(realLocation(folder))}/`;
  return links.filter((link) => {
    const real = slashed(realLocation(join(folder, link)));
    return real.includes("/node_modules/") && !real.startsWith(inside);
  });
}
