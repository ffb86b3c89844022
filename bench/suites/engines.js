// The engines other than V8, each through its shell.
import { execFileSync } from "node:child_process";
import plugin from "../../dist/index.mjs";
import { engines as installed } from "../../test/support/engines.js";
import { geometricMean, interleave, mapValues, printTable, writeWork } from "../lib/report.js";
import { LOOSE_PLUGINS, ours, peers, withBabel } from "../lib/tools.js";
import { loadWorkloads } from "../lib/workloads.js";

export const presets = [["@babel/preset-env", { modules: false }]];
const ES5_BUILDS = {
  Babel: withBabel({ presets }),
  "Babel, loose": withBabel({ presets, plugins: LOOSE_PLUGINS }),
  weakmap: withBabel({ presets, plugins: [plugin] }),
  symbol: withBabel({ presets, plugins: [[plugin, { storage: "symbol" }]] }),
};
const BUILDS = {
  native: (code) => code,
  weakmap: ours(),
  adaptive: ours({ storage: "adaptive" }),
  symbol: ours({ storage: "symbol" }),
  Babel: peers.Babel,
};

export const SHELLS = {
  Hermes: { command: installed.hermes, flags: ["-O", "-w"], builds: ES5_BUILDS },
  JavaScriptCore: { command: installed.javaScriptCore, flags: [], builds: BUILDS },
  SpiderMonkey: { command: installed.spiderMonkey, flags: [], builds: BUILDS },
};

/** These need an event loop, Node's modules or the URL class. */
const NEED_NODE = ["p-queue", "hono", "path-scurry", "query-core", "emitter-subclass", "urlpattern"];

const driver = (seconds) => `
var result = workload.run(), start = Date.now(), runs = 0;
for (; runs < 3 || Date.now() - start < ${seconds * 1000}; runs++) result = workload.run();
print(JSON.stringify({ time: (Date.now() - start) / runs, result: result }));`;

function measure(engine, { command, flags, builds }, { name, code }, { rounds, seconds }) {
  const expected = new Function(`${code}; return workload.run();`)();
  const candidates = mapValues(builds, (build, label) => {
    const file = writeWork(`${engine}/${name}.${label}.js`, `(function () {\n${build(code + driver(seconds))}\n})();`);
    return () => {
      const { time, result } = JSON.parse(execFileSync(command, [...flags, file]));
      if (result !== expected)
        throw new Error(`${name} gives ${result} with ${label} on ${engine}, and ${expected} natively`);
      return time;
    };
  });
  const [first, ...others] = Object.values(interleave(`${engine}, ${name}`, candidates, rounds));
  return [name, ...others.map((time) => time / first)];
}

export function engines({ only, ...timing }, shells = SHELLS) {
  const options = { format: "iife", globalName: "workload", platform: "browser" };
  const workloads = loadWorkloads(only, options, ({ name, group }) => group !== "adverse" && !NEED_NODE.includes(name));
  for (const [engine, shell] of Object.entries(shells)) {
    if (!shell.command) {
      console.log(`${engine} is not installed.`);
      continue;
    }
    const [baseline, ...columns] = Object.keys(shell.builds);
    const rows = workloads.map((workload) => measure(engine, shell, workload, timing));
    const means = columns.map((_, index) => geometricMean(rows.map((row) => row[index + 1])));
    printTable(
      `Time as a multiple of ${baseline}'s, ${engine}`,
      ["Workload", ...columns],
      [...rows, ["**All**", ...means]],
    );
  }
}
