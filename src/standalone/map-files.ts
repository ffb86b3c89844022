import { readFileSync, statSync } from "node:fs";
import { relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type MapPaths, readDataUrl } from "./source-maps.js";

/** For a file on disk whose new map goes into `mapFolder`. */
export function onDisk(input: string, mapFolder: string): MapPaths {
  const urlOf = (path: string): string =>
    relative(mapFolder, path)
      .split(sep)
      .join("/")
      .replace(/[%#?\\]/g, encodeURIComponent);
  return {
    source: urlOf(input),
    read(url) {
      const inline = readDataUrl(url);
      if (inline !== undefined) return { text: inline, url: urlOf(input) };
      const location = new URL(url, pathToFileURL(input));
      const path = location.protocol === "file:" ? fileURLToPath(location) : undefined;
      if (!path || !statSync(path, { throwIfNoEntry: false })?.isFile()) throw new Error(`there is no file ${url}`);
      return { text: readFileSync(path, "utf8"), url: urlOf(path) };
    },
  };
}
