/** The plugin for esbuild. */
import type { BuildOptions, Plugin, PluginBuild } from "esbuild";
import { usageError } from "../../common/diagnostics.js";
import { type EsbuildOptions, PLUGIN_NAME, resolveOptions } from "../core/options.js";
import { needsOwnRuntime, RUNTIME_FILTER, RUNTIME_PATH } from "../core/runtime.js";
import { isBefore, requireVersion, tooOld } from "../core/versions.js";
import { canWrap, wrapSetups } from "./later-plugins.js";
import { ModuleLoader } from "./modules.js";
import { lowerOutputs } from "./output-pass.js";

export function esbuildPlugin(given: EsbuildOptions = {}): Plugin {
  const settings = resolveOptions(given, { serve: [false, true] });

  function setup(build: PluginBuild): void | Promise<void> {
    // Bun imitates a part of this object.
    if (!build.esbuild?.version && process.versions.bun) throw usageError("unsupported-tool", "Bun.build");
    if (!build.esbuild) throw tooOld("esbuild", "an earlier one");
    requireVersion("esbuild", build.esbuild.version);
    const config = build.initialOptions;
    const later = pluginsAfter(plugin, config.plugins ?? []);
    const seesAllSetups = later?.every(canWrap) ?? false;
    const modules = new ModuleLoader(build, settings, given.serve === true);
    let changes: BuildOptions = {};
    let asked: BuildOptions = {};

    resolveRuntime(build, needsOwnRuntime(settings.options));
    build.onEnd((result) => {
      if (result.errors.length) return undefined;
      const messages = lowerOutputs(result, asked, settings, modules);
      if (changes.metafile && seesAllSetups) result.metafile = undefined;
      if (changes.write === false && !messages.errors.length)
        for (const { text } of result.outputFiles ?? []) process.stdout.write(text);
      if (!isBefore(build.esbuild.version, "0.17.0")) return messages;
      result.errors.push(...(messages.errors as typeof result.errors));
      result.warnings.push(...(messages.warnings as typeof result.warnings));
      return undefined;
    });

    async function finish(last: PluginBuild): Promise<void> {
      asked = { ...config };
      // A later plugin that we cannot wrap keeps its files, and the output pass lowers them.
      modules.start(asked, seesAllSetups || given.serve ? last : undefined);
      if (!Object.isExtensible(config)) return;
      changes = {
        // Only a metafile lists the files that are written, and esbuild prints before `onEnd`.
        ...(!config.metafile && { metafile: true }),
        ...(config.write !== false && !config.outfile && !config.outdir && { write: false }),
        ...(config.stdin && (await modules.lowerStandardInput(config.stdin))),
      };
      const undo = change(config, changes);
      build.onStart(undo);
      // esbuild reads its options as soon as the last plugin is set up.
      if (seesAllSetups && later) setImmediate(undo);
    }

    return wrapSetups(seesAllSetups && later ? later : [], build, plugin, {
      adapt: (other) => modules.adapt(other),
      finish,
    });
  }

  const plugin = { name: PLUGIN_NAME, setup };
  return plugin;
}

/** Gives nothing if ours is set up from inside another plugin, and so has no place in a longer list. */
function pluginsAfter(ours: Plugin, plugins: Plugin[]): Plugin[] | undefined {
  const index = plugins.findIndex((plugin) => plugin === ours || plugin?.setup === ours.setup);
  return index >= 0 || plugins.length <= 1 ? plugins.slice(index >= 0 ? index + 1 : 1) : undefined;
}

/** The options are the caller's own object, which may serve another build, so this gives a way to undo the changes. */
function change(config: BuildOptions, changes: BuildOptions): () => void {
  let before: BuildOptions | undefined = { ...config };
  Object.assign(config, changes);
  return () => {
    for (const key of Object.keys(before ? changes : {}) as (keyof BuildOptions)[]) {
      if (before && key in before) Object.assign(config, { [key]: before[key] });
      else delete config[key];
    }
    before = undefined;
  };
}

function resolveRuntime(build: PluginBuild, needsOurs: boolean): void {
  build.onResolve({ filter: RUNTIME_FILTER }, async ({ path, pluginData, importer, resolveDir, kind }) => {
    if (pluginData === PLUGIN_NAME) return undefined;
    const found = await build.resolve(path, { importer, resolveDir, kind, pluginData: PLUGIN_NAME });
    return found.external || (found.path && !needsOurs) ? undefined : { path: RUNTIME_PATH, sideEffects: false };
  });
}
