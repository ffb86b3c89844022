/** Asks the file system about a path. Nothing here throws. */
import { type Dirent, existsSync, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false } as object) as Stats | undefined;
  } catch {
    return undefined;
  }
}

export const isFile = (path: string | undefined): path is string =>
  path !== undefined && statOf(path)?.isFile() === true;

export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Where a path leads once links are resolved, whether or not it exists yet. */
export function realLocation(path: string, known = new Map<string, string>()): string {
  const absolute = resolve(path);
  let real = known.get(absolute);
  if (real !== undefined) return real;
  const parent = dirname(absolute);
  real =
    (existsSync(absolute)
      ? (resolved(realpathSync.native, absolute) ?? resolved(realpathSync, absolute))
      : undefined) ?? (parent === absolute ? absolute : join(realLocation(parent, known), basename(absolute)));
  known.set(absolute, real);
  return real;
}

/**
 * Each name that a tool may have for an absolute path. The system's `realpath` turns a mapped drive into `\\server\share`
 * and corrects the case, Node's own only follows links, and bundlers use either or none.
 */
export function namesOf(path: string): string[] {
  return [...new Set([path, realLocation(path), resolved(realpathSync, path) ?? path])];
}

/** Whether two names that differ only by case are one file in this folder. Any system can mount such a disk. */
export function ignoresCase(folder: string): boolean {
  const name = entriesOf(folder).find((entry) => entry.name.toLowerCase() !== entry.name.toUpperCase())?.name;
  if (name === undefined) return dirname(folder) !== folder && ignoresCase(dirname(folder));
  const other = name === name.toLowerCase() ? name.toUpperCase() : name.toLowerCase();
  return existsSync(join(folder, other)) && !entriesOf(folder).some((entry) => entry.name === other);
}

function resolved(realpath: (path: string) => string, path: string): string | undefined {
  try {
    return realpath(path);
  } catch {
    return undefined;
  }
}
