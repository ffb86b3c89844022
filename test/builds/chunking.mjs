// The drawn rules for chunks, as each bundler spells them.
import { join } from "node:path";

const vendor = (id) => (id.includes("node_modules") ? "vendor" : undefined);
const GROUPS = [
  { name: "charts", test: /lazy\.js$/ },
  { name: "vendor", test: /node_modules/ },
];

export function rollupChunks({ chunks }, root) {
  return {
    vendor: { manualChunks: vendor },
    "vendor and app": { manualChunks: (id) => vendor(id) ?? (/\/(box|shared)\.js$/.test(id) ? "app" : undefined) },
    "lazy by name": { manualChunks: (id) => (id.endsWith("/lazy.js") ? "charts" : undefined) },
    listed: { manualChunks: { common: [join(root, "src/shared.js")] } },
    groups: { codeSplitting: { groups: GROUPS } },
    "shallow groups": { codeSplitting: { includeDependenciesRecursively: false, groups: GROUPS } },
  }[chunks];
}

export function splitChunks({ chunks, options, ignoresSizes }) {
  const cacheGroups = { vendor: { test: /node_modules/, name: "vendor", chunks: "all", enforce: true } };
  const rule = {
    "split all": { chunks: "all" },
    "split everything": { chunks: "all" },
    "vendor group": { cacheGroups },
  };
  if (!ignoresSizes && chunks !== "split everything") return chunks && { splitChunks: rule[chunks] };
  // Entries that use different exports of a dependency each get a copy, and a twin cannot know which helpers we use.
  const exports = options.runtime === "import" && { usedExports: false };
  return { splitChunks: { ...rule[chunks], minSize: 0, ...exports } };
}
