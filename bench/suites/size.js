import { gzipSync } from "node:zlib";
import esbuild from "esbuild";
import { loadCorpus } from "../lib/corpus.js";
import { printTable, progress, sum } from "../lib/report.js";
import { LOOSE_PLUGINS, ours, peers, withBabel } from "../lib/tools.js";

export function size() {
  progress("size");
  for (const kilobytes of [20, 200])
    measure(
      loadCorpus().filter(({ code }) => code.length < kilobytes * 1000),
      kilobytes,
    );
}

function measure(modules, kilobytes) {
  const total = (build) =>
    sum(
      modules.map(({ code }) => {
        // With a format, top-level names are shortened too, as they are in a bundle.
        const format = /^(import|export)\b/m.test(code) ? "esm" : "cjs";
        return gzipSync(esbuild.transformSync(build(code), { minify: true, format, legalComments: "none" }).code, {
          level: 9,
        }).length;
      }),
    );
  const native = total((code) => code);
  const builds = {
    "ours, inline": ours(),
    "ours, imported": ours({ runtime: "import" }),
    "adaptive, inline": ours({ storage: "adaptive" }),
    "symbol, inline": ours({ storage: "symbol" }),
    "property, assign": ours({ storage: "property", publicFields: "assign" }),
    "property, define": ours({ storage: "property" }),
    "Babel, loose": withBabel({ plugins: LOOSE_PLUGINS }),
    ...peers,
  };
  const added = Object.fromEntries(Object.entries(builds).map(([name, build]) => [name, total(build) - native]));
  printTable(
    `Size added to ${modules.length} modules under ${kilobytes} kB (${native} bytes minified and gzipped)`,
    ["Build", "Bytes", "Percent", "Multiple of Babel's", "Multiple of oxc's"],
    Object.entries(added).map(([name, bytes]) => [
      name,
      String(bytes),
      (100 * bytes) / native,
      bytes / added.Babel,
      bytes / added.oxc,
    ]),
  );
}
