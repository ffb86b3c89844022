/**
 * A build's own rules for chunks know nothing of the shared helpers. Left to those, the helpers can close a cycle
 * between two chunks, or sit in a lazy one that the entry then has to load. A chunk of their own can do neither.
 */
import type { GetManualChunk, OutputOptions, PluginContext } from "rollup";
import { SHARED_HELPERS } from "../core/helpers.js";
import { HELPERS_ID, IS_HELPERS } from "./modules.js";

const name = "private-helpers";

interface Grouping {
  groups?: { priority?: number }[];
}

export function placeHelpers(this: PluginContext, output: OutputOptions): OutputOptions | null {
  for (const key of ["codeSplitting", "advancedChunks"]) {
    const grouping = (output as Record<string, Grouping | undefined>)[key];
    if (grouping?.groups?.length) return { ...output, [key]: withOwnGroup(grouping) };
  }
  const { manualChunks } = output;
  if (typeof manualChunks === "function") return { ...output, manualChunks: withHelpers(manualChunks) };
  // To name a module here would add it to a build that has no use for it.
  const isShared = manualChunks && (this.getModuleInfo?.(HELPERS_ID)?.importers.length ?? 0) > 1;
  return isShared ? { ...output, manualChunks: { ...manualChunks, [name]: [SHARED_HELPERS] } } : null;
}

function withHelpers(chunkOf: GetManualChunk): GetManualChunk {
  return (id, graph) => {
    if (id !== HELPERS_ID) return chunkOf(id, graph);
    const [first, ...others] = (graph.getModuleInfo(id)?.importers ?? []).map((importer) => chunkOf(importer, graph));
    // If their users all stay together, they need no further file.
    return others.every((other) => other && other === first) ? first : name;
  };
}

/** For Rolldown, in which the group with the highest priority takes a module. */
function withOwnGroup({ groups = [], ...grouping }: Grouping): Grouping {
  const priority = Math.max(...groups.map((group) => group.priority ?? 0)) + 1;
  const own = { name, test: IS_HELPERS, priority, minSize: 0, minModuleSize: 0, minShareCount: 1 };
  return { ...grouping, groups: [own, ...groups] };
}
