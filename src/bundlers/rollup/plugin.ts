/** The plugin for Rollup and Rolldown, and the core of Vite's. */
import { isAbsolute } from "node:path";
import type { InputOptions, Plugin } from "rollup";
import { diagnostic, withCode } from "../../common/diagnostics.js";
import { type BundlerOptions, type BundlerSettings, PLUGIN_NAME, resolveOptions } from "../core/options.js";
import { needsOwnRuntime, RUNTIME_FILTER, RUNTIME_PATH } from "../core/runtime.js";
import { isOlder, requireVersion, tooOld } from "../core/versions.js";
import { isWanted, transformHook } from "./modules.js";
import { outputPassHooks } from "./output-pass.js";
import { fieldsQuery } from "./rolldown.js";

export function rollupPlugin(given?: BundlerOptions): Plugin {
  return createPlugin(resolveOptions(given), "Rollup");
}

/**
 * The object itself assumes the least: that it is in a dev server, which makes no bundle, or among an output's plugins.
 * A build swaps it for plugins of its own in the `options` hook, so one object can serve two builds at once.
 */
export function createPlugin(
  settings: BundlerSettings,
  tool: "Rollup" | "Vite",
  rootOf = (_: object): string => "",
): Plugin {
  // Vite and its users copy plugins, and a copy keeps this.
  const api = {};
  return {
    name: PLUGIN_NAME,
    api,
    resolveId: {
      order: "pre",
      filter: { id: RUNTIME_FILTER },
      async handler(id, importer) {
        if (!RUNTIME_FILTER.test(id)) return null;
        const byName = await this.resolve(id, importer, { skipSelf: true }).catch(() => null);
        if (byName && (!needsOwnRuntime(settings.options) || (byName.external && !isAbsolute(byName.id)))) return null;
        // If `external` takes the path and not the name, the import still keeps the name.
        const found = await this.resolve(RUNTIME_PATH, importer);
        return found?.external ? false : { id: RUNTIME_PATH, ...found, moduleSideEffects: false };
      },
    },
    transform: transformHook(settings, "serving"),
    // Rollup's `cache` holds a module as an earlier build left it, whatever options that had. The first answer wins.
    shouldTransformCachedModule: {
      order: "pre",
      handler: ({ id, code, meta: { [PLUGIN_NAME]: fingerprint } }) =>
        (fingerprint ? fingerprint !== settings.fingerprint() : isWanted(code, id, "js", settings)) || null,
    },
    renderStart({ preserveModules, preserveModulesRoot }) {
      if (preserveModules && !preserveModulesRoot && this.getModuleInfo(RUNTIME_PATH)?.code)
        this.warn(withCode(diagnostic("moved-modules-root")));
    },
    ...outputPassHooks(settings, rootOf),
    async options(input) {
      const { rollupVersion, rolldownVersion } = this.meta as { rollupVersion: string; rolldownVersion?: string };
      if (rolldownVersion) requireVersion("Rolldown", rolldownVersion);
      else if (tool === "Rollup") requireVersion("Rollup", rollupVersion);
      else if (isOlder("Rollup", rollupVersion)) throw tooOld("Vite", `one with Rollup ${rollupVersion}`);
      const transform = transformHook(settings, { askAboutFields: fieldsQuery(input as object) });
      const plugins = await flatten(input.plugins);
      const index = plugins.findIndex((plugin) => plugin.api === api);
      if (index < 0) return null;
      const later = plugins.slice(index + 1);
      // Rollup's plugins work in the order of the list. Vite's may compile a module wherever they stand.
      const early = tool === "Rollup" && later.some((plugin) => plugin.transform) && transformHook(settings, "early");
      const last = { ...(plugins[index] as Plugin), options: undefined, transform };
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
