/**
 * The shared helpers are a new edge in the graph of chunks. Left to a build's own rules, they can close a cycle, sit in
 * a lazy chunk that the entry then has to load, or become exports of the entry. A chunk of their own does none of that.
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
  // Rolldown has built nothing yet, and by itself keeps shared code out of an entry.
  const users = this.getModuleInfo?.(HELPERS_ID)?.importers.filter((id) => this.getModuleInfo(id)?.isIncluded) ?? [];
  if (users.length < 2) return null;
  if (manualChunks) return { ...output, manualChunks: { ...manualChunks, [name]: [SHARED_HELPERS] } };
  if (!canSplit(output) || new Set(users.map((id) => entriesAbove(id, this))).size === 1) return null;
  return { ...output, manualChunks: (id) => (id === HELPERS_ID ? name : null) };
}

const canSplit = ({ file, format, inlineDynamicImports, preserveModules }: OutputOptions): boolean =>
  !file && !inlineDynamicImports && !preserveModules && format !== "iife" && format !== "umd";

/** The entries that load a module at once. */
function entriesAbove(id: string, graph: PluginContext): string {
  const above = new Set([id]);
  for (const each of above) for (const importer of graph.getModuleInfo(each)?.importers ?? []) above.add(importer);
  return JSON.stringify([...above].filter((each) => graph.getModuleInfo(each)?.isEntry).sort());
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
