import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { geometricMean, interleave, mapValues, printTable, ROOT, writeWork } from "../lib/report.js";
import { ours, peers } from "../lib/tools.js";
import { loadWorkloads } from "../lib/workloads.js";

export const builds = {
  native: (code) => code,
  weakmap: ours({ sourceType: "module" }),
  adaptive: ours({ sourceType: "module", storage: "adaptive" }),
  symbol: ours({ sourceType: "module", storage: "symbol" }),
  ...peers,
};

/** Runs a build in a fresh process. It must give the `expected` result, if there is one yet. */
export function timeWorkload(node, file, seconds, expected) {
  const timed = JSON.parse(execFileSync(node, [join(ROOT, "lib/time-workload.cjs"), file, seconds]));
  if (expected !== undefined && timed.result !== expected)
    throw new Error(`${file} gives ${timed.result}, and ${expected} natively`);
  return timed;
}

/** Gives each build's time as a multiple of native's, which comes first. The `clock` can be "cpu". */
export function measure(workload, node, { rounds, seconds, clock = "time" }, compared = builds) {
  let expected;
  const candidates = mapValues(compared, (build, name) => {
    const file = writeWork(`time/${workload.name}.${name}.mjs`, build(workload.code));
    return () => {
      const timed = timeWorkload(node, file, seconds, expected);
      // Native code runs first.
      expected ??= timed.result;
      return timed[clock];
    };
  });
  const { native, ...times } = interleave(workload.name, candidates, rounds);
  return mapValues(times, (time) => time / native);
}

/** Prints each workload's ratios with our lead if the peers ran, and gives the geometric means over the core and extra ones. */
export function printTimes(title, workloads) {
  const measured = workloads.map(({ name, group, ratios }) => {
    if (!("Babel" in ratios)) return { name, group, ratios };
    const lead = Math.min(...Object.keys(peers).map((peer) => ratios[peer])) / ratios.weakmap;
    return { name, group, ratios: { ...ratios, lead } };
  });
  const meanOf = (results) =>
    mapValues(measured[0].ratios, (_, column) => geometricMean(results.map(({ ratios }) => ratios[column])));
  const row = (name, ratios) => [name, ...Object.values(ratios)];
  // These were written to show the design's worst cases, so they stand below the means.
  const adverse = measured.filter(({ group }) => group === "adverse");
  const results = measured.filter(({ group }) => group !== "adverse");
  const core = results.filter(({ group }) => group === "core");
  printTable(
    title,
    ["Workload", ...Object.keys(measured[0].ratios)],
    [
      ...results.map(({ name, ratios }) => row(name, ratios)),
      ...(core.length ? [row("**Core**", meanOf(core))] : []),
      ...(results.length ? [row("**Core and extra**", meanOf(results))] : []),
      ...adverse.map(({ name, ratios }) => row(`${name} (adverse)`, ratios)),
    ],
  );
  return { workloads: results.length, ratios: meanOf(results) };
}

/** Gives the means on the last engine. */
export function time({ nodes, only, ...timing }) {
  let means;
  for (const [version, node] of Object.entries(nodes)) {
    const measured = loadWorkloads(only).map((workload) => ({ ...workload, ratios: measure(workload, node, timing) }));
    means = { engine: `Node ${version}`, ...printTimes(`Time as a multiple of native's, Node ${version}`, measured) };
  }
  return means;
}
