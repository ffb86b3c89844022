// Run time on an engine that has no private members, and so no native time to compare with.
import esbuild from "esbuild";
import { engines } from "../../test/support/engines.js";
import { interleave, mapValues, ROOT, writeWork } from "../lib/report.js";
import { ours, peers } from "../lib/tools.js";
import { loadWorkloads } from "../lib/workloads.js";
import { printTimes, timeWorkload } from "./time.js";

// Node 10 has no public fields either, and the peers lower those too.
const options = { sourceType: "module", classFields: "all" };
const BUILDS = {
  weakmap: ours(options),
  adaptive: ours({ ...options, storage: "adaptive" }),
  symbol: ours({ ...options, storage: "symbol" }),
  ...peers,
};

/** These need `Request` and `fs/promises`. */
const NEED_NEWER = ["hono", "path-scurry"];

/** As much of the newer library as the other workloads use. */
const POLYFILLS = `
const add = (object, name, value) => Object.defineProperty(object, name, { value, writable: true, configurable: true });
add(global, "globalThis", global);
add(global, "queueMicrotask", (task) => void Promise.resolve().then(task));
add(Object, "hasOwn", (object, key) => Object.prototype.hasOwnProperty.call(object, key));
add(Array.prototype, "at", function (index) { return this[index < 0 ? this.length + index : index]; });
add(Array.prototype, "flatMap", function (change) { return [].concat(...this.map(change)); });`;

/** Lowers the rest, such as `?.`, in the same way for all, and brings in the helpers that oxc imports. */
function forNode10(contents) {
  const settings = { bundle: true, write: false, platform: "node", target: "node10", logLevel: "error" };
  return `"use strict";\n{${POLYFILLS}}\n${esbuild.buildSync({ stdin: { contents, resolveDir: ROOT }, ...settings }).outputFiles[0].text}`;
}

function measure({ name, code }, { rounds, seconds }, { builds, baseline }) {
  const { result } = timeWorkload(process.execPath, writeWork(`node10/${name}.native.mjs`, code), 0);
  const candidates = mapValues(builds, (build, label) => {
    const file = writeWork(`node10/${name}.${label}.cjs`, forNode10(build(code)));
    return () => timeWorkload(engines.node10, file, seconds, result).cpu;
  });
  const times = interleave(`Node 10, ${name}`, candidates, rounds);
  return mapValues(times, (time) => time / times[baseline]);
}

export function node10({ only, ...timing }, compared = { builds: BUILDS, baseline: "Babel" }) {
  if (!engines.node10) return;
  // The build of lru-cache for Node needs a newer one.
  const bundling = { format: "esm", conditions: ["browser"] };
  const workloads = loadWorkloads(only, bundling, ({ name }) => !NEED_NEWER.includes(name));
  printTimes(
    `CPU time on Node 10, ${compared.baseline} = 1`,
    workloads.map((workload) => ({ ...workload, ratios: measure(workload, timing, compared) })),
  );
}
