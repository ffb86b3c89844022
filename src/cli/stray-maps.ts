/**
 * Finds a hidden map that is not `name.map` beside its file. webpack's `hidden-source-map` with a `sourceMapFilename`
 * writes `dist/js/main.js` and `dist/maps/main.map`, and only the map's `"file": "js/main.js"` joins the two.
 */
import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isFile, realLocation } from "../paths/disk.js";
import { upFrom } from "../paths/spelling.js";
import type { InputMap } from "../standalone/maps/map-files.js";
import { packageOf } from "./packages.js";
import type { FoundFile } from "./walk.js";

/** The same for `main.js`, `main.js.map` and `main.map`, within one package or outside all. */
const familyOf = (path: string): string => `${packageOf(path)?.folder}\0${basename(path).split(".")[0]}`;

/** Gives the maps among `found` that may be a file's, going by their names. None of them is read. */
export function strayMapFinder(found: FoundFile[]): (real: string) => string[] | undefined {
  const families = new Map<string, string[]>();
  for (const path of new Set(found.map(({ real }) => real))) {
    if (!path.endsWith(".map") || isFile(path.slice(0, -".map".length))) continue;
    families.set(familyOf(path), [...(families.get(familyOf(path)) ?? []), path]);
  }
  return (real) => (families.size ? families.get(familyOf(real)) : undefined);
}

/** The one of `candidates` whose `file` is this one, seen from the nearest folder that has such a file. */
export function findStrayMap(real: string, candidates: string[]): InputMap | undefined {
  const [map, other] = candidates.flatMap((path): InputMap[] => {
    try {
      const text = readFileSync(path, "utf8");
      const name = JSON.parse(text).file.replace(/\?.*/, "");
      const owner = upFrom(dirname(path))
        .map((folder) => join(folder, name))
        .find(isFile);
      return owner && realLocation(owner) === real ? [{ text, path }] : [];
    } catch {
      // Nothing says that it is this file's.
      return [];
    }
  });
  return other ? undefined : map;
}
