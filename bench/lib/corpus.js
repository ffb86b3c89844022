import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { findPrivateSyntax } from "../../dist/standalone/find-private.js";
import { ROOT } from "./report.js";

/** One build of each package, so that no code counts twice. */
const FOLDERS = {
  "lru-cache/dist/esm": /^index\.js$/,
  "minimatch/dist/esm": /\.js$/,
  "p-queue/dist": /\.js$/,
  "hono/dist": /^(?!cjs).*\.js$/,
  "undici/lib": /\.js$/,
  "pdfjs-dist/build": /^pdf\.mjs$/,
  "pdfjs-dist/web": /^pdf_viewer\.mjs$/,
};

/** The files of published packages that have private members. */
export function loadCorpus() {
  return Object.entries(FOLDERS).flatMap(([folder, pattern]) =>
    readdirSync(join(ROOT, "node_modules", folder), { recursive: true })
      .filter((file) => pattern.test(file))
      .sort()
      .map((file) => ({
        filename: join(folder, file),
        code: readFileSync(join(ROOT, "node_modules", folder, file), "utf8"),
      }))
      .filter((source) => findPrivateSyntax(source).length),
  );
}
