// npm run bench -- [suites] [--rounds 3] [--seconds 0.5] [--only core,hono] [--node 24] [--chart]
import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { engines } from "../test/support/engines.js";
import { drawChart } from "./lib/chart.js";
import { ROOT } from "./lib/report.js";
import { compile } from "./suites/compile.js";
import { fidelity } from "./suites/fidelity.js";
import { heap } from "./suites/heap.js";
import { hermes } from "./suites/hermes.js";
import { scale } from "./suites/scale.js";
import { size } from "./suites/size.js";
import { time } from "./suites/time.js";

const suites = { time, heap, hermes, size, fidelity, compile, scale };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: "string", default: "3" },
    seconds: { type: "string", default: "0.5" },
    only: { type: "string" },
    node: { type: "string" },
    chart: { type: "boolean" },
  },
});
const unknown = positionals.find((name) => !(name in suites));
if (unknown) throw new Error(`There is no suite "${unknown}". The suites are ${Object.keys(suites).join(", ")}.`);

if (!existsSync(engines.hermes) && process.platform === "linux" && process.arch === "x64") {
  execFileSync("npm", ["run", "setup:engines"], { cwd: join(ROOT, ".."), stdio: ["ignore", 2, 2] });
}
const nodes = {
  [Number.parseInt(process.versions.node, 10)]: process.execPath,
  ...(existsSync(engines.node24) && { 24: engines.node24 }),
};
const settings = {
  nodes: values.node ? { [values.node]: nodes[values.node] } : nodes,
  hermes: engines.hermes,
  rounds: Number(values.rounds),
  seconds: values.seconds,
  only: values.only?.split(","),
};

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
if (!existsSync(engines.hermes)) console.log("Node 24 and Hermes are left out: they need Linux x64.");
for (const name of positionals.length ? positionals : Object.keys(suites)) {
  if (name === "hermes" && !existsSync(engines.hermes)) continue;
  const result = suites[name](settings);
  if (name === "time" && values.chart) writeFileSync(join(ROOT, "../docs/speed.svg"), drawChart(result));
}
