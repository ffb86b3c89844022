/** Compares paths as text. On Windows, `C:\App\a.js`, `c:/app/A.js` and `\\?\C:\App\a.js` are one file. */
import { dirname, sep } from "node:path";

export const isWindows = sep === "\\";

/** With forward slashes. Elsewhere than on Windows, a backslash is a character of a name. */
export function slashed(path: string): string {
  if (!isWindows) return path;
  return path.replace(/\\/g, "/").replace(/^\/\/\?\/(?:(?=[a-z]:)|(UNC\/))/i, (_, share) => (share ? "//" : ""));
}

/** The same for each spelling of an absolute, normalised path. It is for comparing, not for opening or showing. */
export function pathKey(path: string): string {
  return isWindows ? slashed(path).toLowerCase() : path;
}

/** What follows `folder` in `key`, where both are keys: `""` for the folder itself, and nothing if it lies outside. */
export function keyBelow(key: string, folder: string): string | undefined {
  if (!key.startsWith(folder)) return undefined;
  if (key.length === folder.length || folder.endsWith("/")) return key.slice(folder.length);
  return key[folder.length] === "/" ? key.slice(folder.length + 1) : undefined;
}

/** Whether an absolute path is this folder, or lies below it. */
export function isInside(path: string, folder: string): boolean {
  return keyBelow(pathKey(path), pathKey(folder)) !== undefined;
}

/** An absolute path and the folders above it, from the nearest to the root. */
export function upFrom(path: string): string[] {
  return dirname(path) === path ? [path] : [path, ...upFrom(dirname(path))];
}
