// What a plugin adds to the build of an application.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { interleave, milliseconds, printTable, ROOT, workPath, writeWork } from "../lib/report.js";

const PACKAGES = ["pdfjs-dist/build/pdf.mjs", "kysely", "@tanstack/query-core", "hono", "minimatch", "smol-toml"];

export function bundlers({ rounds }) {
  const entry = writeWork(
    "application.js",
    PACKAGES.map((name, index) => `import * as p${index} from "${name}";\nconsole.log(p${index});`).join("\n"),
  );
  const rows = ["esbuild", "rolldown", "vite", "rollup", "rspack", "webpack"].map((bundler) => {
    const build =
      (...flags) =>
      () =>
        milliseconds(() =>
          execFileSync(process.execPath, [join(ROOT, "lib/bundle.js"), bundler, entry, workPath("bundled"), ...flags]),
        );
    const times = interleave(bundler, { without: build(), with: build("plugin") }, rounds);
    return [bundler, times.without.toFixed(0), times.with.toFixed(0), times.with / times.without];
  });
  printTable(
    "A whole build with source maps, in a fresh process",
    ["Bundler", "Alone, ms", "With the plugin, ms", "Multiple"],
    rows,
  );
}
