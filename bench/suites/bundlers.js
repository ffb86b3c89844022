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

function typicalApplication(names, rounds, against) {
  const input = writeWork("application.ts", readFileSync(join(ROOT, "lib/application.ts"), "utf8"));
  const ways = ["alone", "own", "plugin", ...(against ? ["other"] : [])];
  const rows = names.map((bundler) => {
    const { alone, own, plugin, other } = compare({ bundler, input, against, rebuilds: 5 }, ways, rounds);
    const added = (figure, of = [own, plugin]) => of.map((way) => (way[figure] - alone[figure]).toFixed(0));
    const bytes = added("bytes", [own, plugin, measure({ bundler, input, way: "import" })]);
    const changes = other ? [plugin.time / other.time, plugin.rebuild / other.rebuild] : [];
    const multiples = (figure) => [
      alone[figure].toFixed(0),
      own[figure] / alone[figure],
      plugin[figure] / alone[figure],
    ];
    return [bundler, ...multiples("time"), ...multiples("rebuild"), added("memory")[1], ...bytes, ...changes];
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
      "Imported",
      ...(against ? ["Build, other = 1", "Rebuild, other = 1"] : []),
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

function mostlyPrivate(names, rounds, against) {
  const imports = MOSTLY_PRIVATE.map((name, index) => `import * as p${index} from "${name}";\nconsole.log(p${index});`);
  const input = writeWork("mostly-private.js", imports.join("\n"));
  const rows = names.map((bundler) => {
    const ways = ["alone", "plugin", ...(against ? ["other"] : [])];
    const { alone, plugin, other } = compare({ bundler, input, against }, ways, rounds);
    const bytes = [plugin, measure({ bundler, input, way: "import" })].map((way) => `${way.bytes - alone.bytes}`);
    const change = other ? [plugin.time / other.time] : [];
    return [bundler, alone.time.toFixed(0), plugin.time.toFixed(0), plugin.time / alone.time, ...bytes, ...change];
  });
  printTable(
    "A bundle that is mostly private classes: CPU time",
    [
      "Bundler",
      "Alone, ms",
      "With the plugin, ms",
      "Multiple",
      "Bytes added",
      "Imported",
      ...(against ? ["Other = 1"] : []),
    ],
    rows,
  );
}

export function bundlers({ rounds, only, against }) {
  const chosen = (names) => names.filter((name) => !only || only.includes(name));
  const fast = chosen(["esbuild", "rolldown", "vite", "rspack"]);
  if (fast.length) {
    typicalApplication(fast, rounds, against);
    growth(fast);
  }
  mostlyPrivate([...fast, ...chosen(["rollup", "webpack"])], rounds, against);
}
