/** Reads source maps from disk, and names their sources as seen from another folder. */
import { readFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isFile } from "../../paths/disk.js";
import { slashed, upFrom } from "../../paths/spelling.js";
import { ABSOLUTE_URL, atNewPlace, type MapPaths, parseMap, readDataUrl } from "./source-maps.js";

export interface InputMap {
  text: string;
  /** Absent for an inline map. */
  path?: string;
}

export function urlFrom(folder: string, path: string): string {
  const way = relative(folder, path);
  // No relative path leads to another drive.
  return isAbsolute(way) ? pathToFileURL(way).href : slashed(way).replace(/[%#?:\\]/g, encodeURIComponent);
}

export const isOnServer = (url: string): boolean => ABSOLUTE_URL.test(url) && !/^(file|data):/i.test(url);

/** For a file on disk whose new map goes into `mapFolder`. It reads only the file that a comment's URL leads to. */
export function onDisk(input: string, mapFolder: string): MapPaths {
  return {
    source: urlFrom(mapFolder, input),
    read(url) {
      const inline = readDataUrl(url);
      if (inline !== undefined) return { text: inline, url: urlFrom(mapFolder, input) };
      const path = linkedPath(input, url);
      if (!isFile(path)) throw new Error(`there is no file ${url}`);
      return { text: readFileSync(path, "utf8"), url: urlFrom(mapFolder, path) };
    },
  };
}

/** The map of a built file whose comment says `url`: inline, at that URL, at that public path, or else hidden beside it. */
export function findMap(input: string, url: string | undefined): InputMap | undefined {
  const inline = url && readDataUrl(url);
  if (url && inline !== undefined) return { text: inline };
  // Not every tool escapes the `#` or `%` in a name.
  const named = url ? [linkedPath(input, url), join(dirname(input), url), ...publicPaths(resolve(input), url)] : [];
  const path = [...named, `${input}.map`].find(isFile);
  return path === undefined ? undefined : { text: readFileSync(path, "utf8"), path };
}

function linkedPath(input: string, url: string): string | undefined {
  try {
    // On Windows, `//host/a.js.map` would be looked for on that host's shares.
    return url.startsWith("//") ? undefined : fileURLToPath(new URL(url, pathToFileURL(input)));
  } catch {
    return undefined;
  }
}

/**
 * Where `https://cdn.example/v2/maps/a.js.map` may lie. Some start of the URL stands for the input's folder or one above
 * it, so the candidates are `v2/maps/a.js.map` and `maps/a.js.map` in each of those, and `a.js.map` beside the input.
 */
function publicPaths(input: string, url: string): string[] {
  if (!isOnServer(url)) return [];
  let segments: string[];
  try {
    segments = decodeURIComponent(new URL(url, "https://host/").pathname).split(/[/\\]/).filter(Boolean);
  } catch {
    return [];
  }
  if (segments.includes("..")) return [];
  const folders = upFrom(dirname(input));
  const ends = segments.map((_, start) => segments.slice(start));
  const paths = folders.flatMap((folder, depth) =>
    ends.filter((end) => !depth || end.length > 1 || segments.length === 1).map((end) => join(folder, ...end)),
  );
  // A map that lies beside another file of its name is that file's.
  return paths.filter((path) => path === `${input}.map` || !path.endsWith(".map") || !isFile(path.slice(0, -4)));
}

/** The text of a map for a new place, from which its sources still lead to their files. Gives nothing if it needs no change or is no map. */
export function movedMap(from: string, to: string): string | undefined {
  const folder = urlFrom(dirname(to), dirname(from));
  try {
    return folder ? JSON.stringify(atNewPlace(parseMap(readFileSync(from, "utf8")), folder)) : undefined;
  } catch {
    return undefined;
  }
}
