/** Reads source maps from disk, and names their sources as seen from another folder. */
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import resolveUri from "@jridgewell/resolve-uri";
import { type MapPaths, parseMap, readDataUrl, renameSources } from "./source-maps.js";

function urlFrom(folder: string, path: string): string {
  return relative(folder, path)
    .split(sep)
    .join("/")
    .replace(/[%#?\\]/g, encodeURIComponent);
}

/** For a file on disk whose new map goes into `mapFolder`. */
export function onDisk(input: string, mapFolder: string): MapPaths {
  return {
    source: urlFrom(mapFolder, input),
    read(url) {
      const inline = readDataUrl(url);
      if (inline !== undefined) return { text: inline, url: urlFrom(mapFolder, input) };
      const location = new URL(url, pathToFileURL(input));
      const path = location.protocol === "file:" ? fileURLToPath(location) : undefined;
      if (!path || !existsSync(path) || !statSync(path).isFile()) throw new Error(`there is no file ${url}`);
      return { text: readFileSync(path, "utf8"), url: urlFrom(mapFolder, path) };
    },
  };
}

/** The text of a map for a new place, from which its sources still lead to their files. Gives nothing if it needs no change or is no map. */
export function movedMap(from: string, to: string): string | undefined {
  const folder = urlFrom(dirname(to), dirname(from));
  const text = readFileSync(from, "utf8");
  try {
    return folder
      ? JSON.stringify(renameSources(parseMap(text), (source) => source && resolveUri(source, `${folder}/`)))
      : undefined;
  } catch {
    return undefined;
  }
}
