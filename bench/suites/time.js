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

/** Gives each build's time as a multiple of native's, by workload. */
function measure(workload, node, { rounds, seconds }) {
  let expected;
  const candidates = mapValues(builds, (build, name) => {
    const file = writeWork(`time/${workload.name}.${name}.mjs`, build(workload.code));
    return () => {
      const { time, result } = JSON.parse(execFileSync(node, [join(ROOT, "lib/time-workload.js"), file, seconds]));
      // Native code runs first.
      expected ??= result;
      if (result !== expected)
        throw new Error(`${workload.name} gives ${result} with ${name}, and ${expected} natively`);
      return time;
    };
  });
  const times = interleave(workload.name, candidates, rounds);
  const ratios = mapValues(times, (time) => time / times.native);
  return { ...ratios, lead: Math.min(...Object.keys(peers).map((peer) => ratios[peer])) / ratios.weakmap };
}

/** Gives the geometric means over the core and extra workloads on the last engine. */
export function time({ nodes, only, ...timing }) {
  const columns = [...Object.keys(builds).slice(1), "lead"];
  const meanOf = (results) =>
    Object.fromEntries(columns.map((column) => [column, geometricMean(results.map(({ ratios }) => ratios[column]))]));
  const row = (name, ratios) => [name, ...columns.map((column) => ratios[column])];
  let means;
  for (const [version, node] of Object.entries(nodes)) {
    const measured = loadWorkloads(only).map((workload) => ({ ...workload, ratios: measure(workload, node, timing) }));
    // These were written to show the design's worst cases, so they stand below the means.
    const adverse = measured.filter(({ group }) => group === "adverse");
    const results = measured.filter(({ group }) => group !== "adverse");
    const core = results.filter(({ group }) => group === "core");
    means = { engine: `Node ${version}`, workloads: results.length, ratios: meanOf(results) };
    printTable(
      `Time as a multiple of native's, Node ${version}`,
      ["Workload", ...columns],
      [
        ...results.map(({ name, ratios }) => row(name, ratios)),
        ...(core.length ? [row("**Core**", meanOf(core))] : []),
        row("**Core and extra**", means.ratios),
        ...adverse.map(({ name, ratios }) => row(`${name} (adverse)`, ratios)),
      ],
    );
  }
  return means;
}
