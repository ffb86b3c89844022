// npm run bench -- [suites] [--rounds 3] [--seconds 1] [--only core,hono] [--node 24] [--chart] [--test262 folder]
// `--against folder` compares the bundler plugins, or the command line, with those of another checkout, which must be built.
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { engines as installed } from "../test/support/engines.js";
import { drawChart } from "./lib/chart.js";
import { ROOT } from "./lib/report.js";
import { bundlers } from "./suites/bundlers.js";
import { check } from "./suites/check.js";
import { compile } from "./suites/compile.js";
import { engines } from "./suites/engines.js";
import { fidelity } from "./suites/fidelity.js";
import { heap } from "./suites/heap.js";
import { node10 } from "./suites/node10.js";
import { property } from "./suites/property.js";
import { scale } from "./suites/scale.js";
import { size } from "./suites/size.js";
import { startup } from "./suites/startup.js";
import { test262 } from "./suites/test262.js";
import { time } from "./suites/time.js";

const suites = {
  time,
  node10,
  property,
  startup,
  heap,
  engines,
  size,
  fidelity,
  compile,
  check,
  bundlers,
  scale,
  test262,
};
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: "string", default: "3" },
    seconds: { type: "string", default: "1" },
    only: { type: "string" },
    node: { type: "string" },
    test262: { type: "string" },
    against: { type: "string" },
    chart: { type: "boolean" },
  },
});
const unknown = positionals.find((name) => !(name in suites));
if (unknown) throw new Error(`There is no suite "${unknown}". The suites are ${Object.keys(suites).join(", ")}.`);

const nodes = {
  [Number.parseInt(process.versions.node, 10)]: process.execPath,
  ...(installed.node24 && { 24: installed.node24 }),
};
const settings = {
  nodes: values.node ? { [values.node]: nodes[values.node] } : nodes,
  test262: values.test262 && resolve(process.env.INIT_CWD ?? ".", values.test262),
  against: values.against && resolve(process.env.INIT_CWD ?? ".", values.against),
  rounds: Number(values.rounds),
  seconds: values.seconds,
  only: values.only?.split(","),
};

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
if (!installed.node24)
  console.log("Node 24, Node 10 and Hermes are left out: they need Linux x64 and `npm run setup:engines`.");
for (const name of positionals.length ? positionals : Object.keys(suites)) {
  const result = suites[name](settings);
  if (name === "time" && values.chart) writeFileSync(join(ROOT, "../docs/speed.svg"), drawChart(result));
}
