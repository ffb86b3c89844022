import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { loadCorpus } from "../lib/corpus.js";
import { median, milliseconds, printTable, progress, workPath, writeWork } from "../lib/report.js";
import { CLI } from "./compile.js";

const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("\n");
const member = (i) =>
  `  #f${i} = ${i}; #m${i}(n) { return this.#f${i} + n; } use${i}(o) { return this.#m${i}(o.#f${i}); }`;
const smallClass = (i) => `export class C${i} {\n${member(i)}\n}`;

/** Real code, repeated in functions up to 10 MB. */
function bundle() {
  const bodies = loadCorpus()
    .filter(({ filename }) => filename.endsWith("pdf_viewer.mjs") || filename.startsWith("undici"))
    .map(({ code }) => `(function () {\n${code.replace(/^export \{.*/m, "")}\n})();`)
    .join("\n");
  return bodies.repeat(Math.ceil(10e6 / bodies.length));
}

const inputs = {
  "500 classes": () => writeWork("scale/in/a.js", repeat(500, smallClass)),
  "5,000 classes": () => writeWork("scale/in/a.js", repeat(5000, smallClass)),
  "500 members": () => writeWork("scale/in/a.js", `export class C {\n${repeat(167, member)}\n}`),
  "5,000 members": () => writeWork("scale/in/a.js", `export class C {\n${repeat(1667, member)}\n}`),
  "1,000 files": () => repeat(1000, (i) => writeWork(`scale/in/${i % 50}/${i}.js`, smallClass(i))),
  "10,000 files": () => repeat(10_000, (i) => writeWork(`scale/in/${i % 50}/${i}.js`, smallClass(i))),
  "10 MB bundle": () => writeWork("scale/in/a.js", bundle()),
};

export function scale({ rounds }) {
  const probe = writeWork(
    "peak.cjs",
    'process.on("exit", () => require("worker_threads").isMainThread && console.log(process.resourceUsage().maxRSS));',
  );
  const rows = Object.entries(inputs).map(([name, write]) => {
    progress(`scale: ${name}`);
    rmSync(workPath("scale"), { recursive: true, force: true });
    write();
    const peaks = [];
    const command = ["-r", probe, CLI, "transpile", workPath("scale/in"), "-d", workPath("scale/out"), "-s", "-q"];
    const times = Array.from({ length: rounds }, () =>
      milliseconds(() => peaks.push(Number(execFileSync(process.execPath, command)))),
    );
    return [name, median(times).toFixed(0), (median(peaks) / 1024).toFixed(0)];
  });
  printTable("The command on growing inputs, with source maps", ["Input", "Milliseconds", "Peak MB"], rows);
}
