/** The plugin for Rollup and Rolldown, and the core of Vite's. */
import type { InputOptions, Plugin } from "rollup";
import { type BundlerOptions, type BundlerSettings, PLUGIN_NAME, resolveOptions } from "../core/options.js";
import { isOlder, requireVersion, tooOld } from "../core/versions.js";
import { placeHelpers } from "./chunks.js";
import { earlyTransform, helperHooks, lastTransform } from "./modules.js";
import { netHooks } from "./net.js";

export function rollupPlugin(given?: BundlerOptions): Plugin {
  return createPlugin(resolveOptions(given), "Rollup");
}

/**
 * The object itself assumes the least: that it is in a dev server, which makes no bundle, or among an output's plugins.
 * A build swaps it for plugins of its own in the `options` hook, so one object can serve two builds at once.
 */
export function createPlugin(settings: BundlerSettings, tool: "Rollup" | "Vite"): Plugin {
  // Vite and its users copy plugins, and a copy keeps this.
  const api = {};
  return {
    name: PLUGIN_NAME,
    api,
    ...helperHooks(),
    transform: lastTransform(settings, undefined),
    ...netHooks(settings),
    async options(input) {
      const { rollupVersion, rolldownVersion } = this.meta as { rollupVersion: string; rolldownVersion?: string };
      if (rolldownVersion) requireVersion("Rolldown", rolldownVersion);
      else if (tool === "Rollup") requireVersion("Rollup", rollupVersion);
      else if (isOlder("Rollup", rollupVersion)) throw tooOld("Vite", `one with Rollup ${rollupVersion}`);
      const plugins = await flatten(input.plugins);
      const index = plugins.findIndex((plugin) => plugin.api === api);
      if (index < 0) return null;
      const later = plugins.slice(index + 1);
      // Rollup's plugins work in the order of the list. Vite's may compile a module wherever they stand.
      const early = tool === "Rollup" && later.some((plugin) => plugin.transform) && earlyTransform(settings);
      const last = {
        ...(plugins[index] as Plugin),
        options: undefined,
        outputOptions: { order: "post", handler: placeHelpers } as const,
        transform: lastTransform(settings, input as object),
      };
      const inPlace = early ? [{ name: `${PLUGIN_NAME}:early`, transform: early }] : [];
      return { ...input, plugins: [...plugins.slice(0, index), ...inPlace, ...later, last] };
    },
  };
}

async function flatten(given: InputOptions["plugins"]): Promise<Plugin[]> {
  const plugin = await given;
  if (Array.isArray(plugin)) return (await Promise.all(plugin.map(flatten))).flat();
  return plugin ? [plugin] : [];
}
