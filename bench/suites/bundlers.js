// What a plugin adds to the build of an application, in CPU time, memory and bytes. It needs Linux.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { geometricMean, mapValues, median, printTable, progress, ROOT, workPath, writeWork } from "../lib/report.js";

const MOSTLY_PRIVATE = ["pdfjs-dist/build/pdf.mjs", "kysely", "@tanstack/query-core", "hono", "minimatch", "smol-toml"];

function measure(settings, flags = []) {
  const json = JSON.stringify({ dir: workPath("bundled"), ...settings });
  return JSON.parse(
    execFileSync(process.execPath, [...flags, join(ROOT, "lib/bundle.js"), json], { encoding: "utf8" }),
  );
}

/** The median of each figure for each way. Rounds are interleaved, so that drift falls on all alike. */
function compare(settings, ways, rounds) {
  const samples = Object.fromEntries(ways.map((way) => [way, []]));
  for (let round = 0; round < rounds; round++) {
    progress(`${settings.bundler}: round ${round + 1} of ${rounds}`);
    for (const way of ways) samples[way].push(measure({ ...settings, way }));
  }
  return mapValues(samples, (list) => mapValues(list[0], (_, figure) => median(list.map((sample) => sample[figure]))));
}

function typicalApplication(names, rounds) {
  const input = writeWork("application.ts", readFileSync(join(ROOT, "lib/application.ts"), "utf8"));
  const rows = names.map((bundler) => {
    const { alone, own, plugin } = compare({ bundler, input, rebuilds: 5 }, ["alone", "own", "plugin"], rounds);
    const added = (figure) => [own, plugin].map((way) => (way[figure] - alone[figure]).toFixed(0));
    const multiples = (figure) => [
      alone[figure].toFixed(0),
      own[figure] / alone[figure],
      plugin[figure] / alone[figure],
    ];
    return [bundler, ...multiples("time"), ...multiples("rebuild"), added("memory")[1], ...added("bytes")];
  });
  const means = rows[0].map((cell, column) =>
    typeof cell === "number" ? geometricMean(rows.map((row) => row[column])) : "",
  );
  printTable(
    "A typical application: CPU time as a multiple of the build with no lowering",
    [
      "Bundler",
      "Build, ms",
      "Its own",
      "Ours",
      "Rebuild, ms",
      "Its own",
      "Ours",
      "MB added",
      "Bytes added: its own",
      "Ours",
    ],
    [...rows, ["**Mean**", ...means.slice(1)]],
  );
}

function growth(names) {
  const input = workPath("application.ts");
  const rows = names.map((bundler) => {
    progress(`${bundler}: 60 rebuilds`);
    return [
      bundler,
      ...["alone", "plugin"].map((way) => measure({ bundler, input, way, rebuilds: 60 }, ["--expose-gc"]).growth),
    ];
  });
  printTable("Growth of the heap over 50 rebuilds, in MB", ["Bundler", "Alone", "With the plugin"], rows);
}

function mostlyPrivate(names, rounds) {
  const imports = MOSTLY_PRIVATE.map((name, index) => `import * as p${index} from "${name}";\nconsole.log(p${index});`);
  const input = writeWork("mostly-private.js", imports.join("\n"));
  const rows = names.map((bundler) => {
    const { alone, plugin } = compare({ bundler, input }, ["alone", "plugin"], rounds);
    return [bundler, alone.time.toFixed(0), plugin.time.toFixed(0), plugin.time / alone.time];
  });
  printTable(
    "A bundle that is mostly private classes: CPU time",
    ["Bundler", "Alone, ms", "With the plugin, ms", "Multiple"],
    rows,
  );
}

export function bundlers({ rounds, only }) {
  const chosen = (names) => names.filter((name) => !only || only.includes(name));
  const fast = chosen(["esbuild", "rolldown", "vite", "rspack"]);
  if (fast.length) {
    typicalApplication(fast, rounds);
    growth(fast);
  }
  mostlyPrivate([...fast, ...chosen(["rollup", "webpack"])], rounds);
}
