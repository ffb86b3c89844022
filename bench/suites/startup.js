import { execFileSync } from "node:child_process";
import esbuild from "esbuild";
import { geometricMean, interleave, mapValues, printTable, ROOT, writeWork } from "../lib/report.js";
import { ours, peers } from "../lib/tools.js";

const model = (i) => `export class Model${i} {
  #id; #tags${i} = []; #isDirty = false; label = "model ${i}";
  constructor(id) { this.#id = id; }
  #touch() { this.#isDirty = true; }
  tag(name) { this.#tags${i}.push(name); this.#touch(); return this; }
  get summary() { return this.#id + this.#tags${i}.length + this.#isDirty; }
}
total += new Model${i}(${i}).tag("new").summary;`;

const PROGRAMS = {
  kysely: 'export * from "kysely";',
  "query-core": 'export * from "@tanstack/query-core";',
  "500 models": `export let total = 0;\n${Array.from({ length: 500 }, (_, i) => model(i)).join("\n")}`,
};

const builds = {
  native: (code) => code,
  weakmap: ours(),
  adaptive: ours({ storage: "adaptive" }),
  symbol: ours({ storage: "symbol" }),
  ...peers,
};

/** Times a fresh process from the text in memory to the end of its evaluation. */
const TIMER = `const code = require("fs").readFileSync(process.argv[2], "utf8"), { Script } = require("vm");
const start = process.hrtime.bigint();
new Script(code).runInThisContext();
console.log(Number(process.hrtime.bigint() - start) / 1e6);`;

function bundle(contents, format, minify) {
  return esbuild.buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    write: false,
    format,
    minify,
    globalName: "app",
  }).outputFiles[0].text;
}

export function startup({ nodes, rounds }) {
  const timer = writeWork("startup/timer.cjs", TIMER);
  const files = mapValues(PROGRAMS, (program, name) => {
    const native = bundle(program, "esm", false);
    // The second bundling brings in the helpers that oxc imports.
    return mapValues(builds, (build, label) =>
      writeWork(`startup/${name}.${label}.js`, bundle(build(native), "iife", true)),
    );
  });
  const columns = Object.keys(builds);
  for (const [version, node] of Object.entries(nodes)) {
    const rows = Object.entries(files).map(([name, byBuild]) => {
      const candidates = mapValues(byBuild, (file) => () => Number(execFileSync(node, [timer, file])));
      const times = interleave(`start-up, ${name}`, candidates, 5 * rounds);
      return [name, times.Babel, ...columns.map((column) => times[column] / times.Babel)];
    });
    const means = columns.map((_, index) => geometricMean(rows.map((row) => row[index + 2])));
    printTable(
      `Start-up as a multiple of Babel's, Node ${version}`,
      ["Program", "Babel, ms", ...columns],
      [...rows, ["**All**", "", ...means]],
    );
  }
}
