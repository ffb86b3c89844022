// What `storage: "property"` costs, beside code that never had a private member.
import plugin from "../../dist/index.mjs";
import { LOOSE_PLUGINS, ours, peers, toOrdinaryProperties, withBabel } from "../lib/tools.js";
import { loadWorkloads } from "../lib/workloads.js";
import { engines, presets, SHELLS } from "./engines.js";
import { node10 } from "./node10.js";
import { measure, printTimes } from "./time.js";

/** `lower` makes one of our builds from its options, and `rest` is for Babel's. */
const buildsWith = (lower, rest) => ({
  assign: lower({ storage: "property", publicFields: "assign" }),
  define: lower({ storage: "property", publicFields: "define" }),
  "Babel, loose": withBabel({ plugins: LOOSE_PLUGINS, ...rest }),
});
const ordinary = (rest) => withBabel({ plugins: [toOrdinaryProperties, ...LOOSE_PLUGINS], ...rest });

export function property(settings) {
  const { nodes, only } = settings;
  const timing = { ...settings, clock: "cpu" };
  const forNode10 = buildsWith((options) => ours({ sourceType: "module", classFields: "all", ...options }));
  node10(settings, {
    builds: { ordinary: ordinary(), ...forNode10, "Babel, default": peers.Babel },
    baseline: "ordinary",
  });

  const builds = { native: (code) => code, ...buildsWith((options) => ours({ sourceType: "module", ...options })) };
  for (const [version, node] of Object.entries(nodes)) {
    printTimes(
      `CPU time as a multiple of native's, Node ${version}`,
      loadWorkloads(only).map((workload) => ({ ...workload, ratios: measure(workload, node, timing, builds) })),
    );
  }

  const asES5 = buildsWith((options) => withBabel({ presets, plugins: [[plugin, options]] }), { presets });
  engines(settings, { Hermes: { ...SHELLS.Hermes, builds: { ordinary: ordinary({ presets }), ...asES5 } } });
}
