import { execFileSync } from "node:child_process";
import plugin from "../../dist/index.mjs";
import { geometricMean, interleave, mapValues, printTable, writeWork } from "../lib/report.js";
import { withBabel } from "../lib/tools.js";
import { loadWorkloads } from "../lib/workloads.js";

const presets = [["@babel/preset-env", { modules: false }]];
const builds = {
  Babel: withBabel({ presets }),
  weakmap: withBabel({ presets, plugins: [plugin] }),
  symbol: withBabel({ presets, plugins: [[plugin, { storage: "symbol" }]] }),
};

/** These need an event loop, or Node's modules. */
const NEED_NODE = ["p-queue", "hono", "path-scurry", "query-core"];

const DRIVER = `
var result = workload.run(), start = Date.now(), runs = 0;
for (; runs < 3 || Date.now() - start < 500; runs++) result = workload.run();
print(JSON.stringify({ time: (Date.now() - start) / runs, result: result }));`;

export function hermes({ hermes: engine, rounds, only }) {
  const workloads = loadWorkloads(only, {
    format: "iife",
    globalName: "workload",
    platform: "browser",
    external: ["node:*", "fs"],
  }).filter(({ name, group }) => group !== "adverse" && !NEED_NODE.includes(name));
  const rows = workloads.map(({ name, code }) => {
    const expected = new Function(`${code}; return workload.run();`)();
    const candidates = mapValues(builds, (build, label) => {
      const file = writeWork(`hermes/${name}.${label}.js`, `(function () {\n${build(code + DRIVER)}\n})();`);
      return () => {
        const { time, result } = JSON.parse(execFileSync(engine, ["-O", "-w", file]));
        if (result !== expected)
          throw new Error(`${name} gives ${result} with ${label} on Hermes, and ${expected} natively`);
        return time;
      };
    });
    const times = interleave(`Hermes, ${name}`, candidates, rounds);
    return [name, times.Babel / times.weakmap, times.Babel / times.symbol];
  });
  const means = [1, 2].map((column) => geometricMean(rows.map((row) => row[column])));
  printTable(
    "Speed as a multiple of Babel's, Hermes",
    ["Workload", "weakmap", "symbol"],
    [...rows, ["**All**", ...means]],
  );
}
