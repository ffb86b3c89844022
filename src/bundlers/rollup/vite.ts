/** Rollup's plugin, with what Vite adds to a build: workers, pre-bundled dependencies and the public folder. */
import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Plugin } from "rollup";
import { readIfThere } from "../core/files.js";
import { lowerOutput, type Part, warningAboutCopy } from "../core/net.js";
import { type BundlerOptions, type BundlerSettings, resolveOptions } from "../core/options.js";
import { answer, pathOf, type TransformHook } from "./modules.js";
import { createPlugin } from "./plugin.js";

interface ResolvedConfig {
  cacheDir: string;
  publicDir: string;
  build: { copyPublicDir?: boolean };
  worker?: { plugins?: unknown };
  logger: { warnOnce(message: string): void };
}

export function vitePlugin(given?: BundlerOptions): { name: string } {
  const settings = resolveOptions(given);
  const create = (): Plugin & { enforce: "post" } => ({
    ...createPlugin(settings, "Vite"),
    enforce: "post",
  });
  const core = create();
  const transform = core.transform as TransformHook;
  // Vite calls `configResolved` only on the plugins of `plugins` itself, and has an environment only from version 6 on.
  let resolved: ResolvedConfig | undefined;
  const configOf = (context: object): ResolvedConfig | undefined =>
    (context as { environment?: { config: ResolvedConfig } }).environment?.config ?? resolved;

  // `include` may know a dependency by its place in node_modules, when Vite has found it elsewhere.
  const prebundled: BundlerSettings = {
    ...settings,
    accepts: (path) => (path.includes("node_modules") ? settings.accepts(path) : !settings.excludes(path)),
  };

  const handler: TransformHook["handler"] = async function (code, id, meta) {
    const cacheDir = settings.hasFilter && configOf(this)?.cacheDir;
    const path = pathOf(id);
    if (!cacheDir || !resolve(path).startsWith(join(cacheDir, "deps")))
      return transform.handler.call(this, code, id, meta);
    // The dev server bundles dependencies with no plugin, and the filter is about the files that went in.
    const parts = sourcesOf(path, code);
    if (!parts.some((part) => prebundled.accepts(part.path))) return null;
    const output = { filename: path, scriptGoal: "module", map: () => true, parts: () => parts } as const;
    const { lowered, refusal } = lowerOutput(code, output, prebundled);
    if (refusal) throw refusal;
    return answer(this, lowered);
  };

  const plugin = {
    ...core,
    transform: { ...transform, handler },
    // A worker is built with `worker.plugins` alone. From version 5 on, which brought `isSsrBuild`, that is a function.
    config: (_: object, environment: object) =>
      "isSsrBuild" in environment ? { worker: { plugins: () => [create()] } } : null,
    configResolved(config: ResolvedConfig): void {
      resolved = config;
      renewHooks(plugin);
      if (Array.isArray(config.worker?.plugins)) config.worker.plugins.push(create());
    },
    writeBundle(): void {
      const config = configOf(this);
      if (config?.publicDir && config.build.copyPublicDir !== false && existsSync(config.publicDir))
        reportCopies(config.publicDir, config, settings);
    },
  };
  return plugin;
}

/** Vite 8 keeps a build alive for as long as any hook object that took part in it. */
function renewHooks(plugin: object): void {
  for (const [name, hook] of Object.entries(plugin)) if (hook?.handler) Object.assign(plugin, { [name]: { ...hook } });
}

/** A bundle's map goes on to a package's own sources. esbuild names the files that it has loaded only in comments. */
function sourcesOf(bundle: string, code: string): Part[] {
  const named = Array.from(code.matchAll(/^\/\/ (.+\.[cm]?[jt]sx?)$/gm), (match) => resolve(match[1] as string));
  const loaded = [...new Set(named)].filter((path) => existsSync(path));
  const mapped = (): string[] => JSON.parse(readIfThere(`${bundle}.map`) || "{}").sources ?? [];
  const paths = loaded.length ? loaded : mapped().map((source) => resolve(dirname(bundle), source));
  return paths.map((path) => ({ path, code: readIfThere(path) }));
}

/** The public folder is copied with no hook. */
function reportCopies(folder: string, config: ResolvedConfig, settings: BundlerSettings): void {
  for (const name of readdirSync(folder)) {
    const path = join(folder, name);
    if (existsSync(path) && statSync(path).isDirectory()) reportCopies(path, config, settings);
    else {
      const warning = settings.accepts(path) && warningAboutCopy(path, () => readIfThere(path));
      if (warning) config.logger.warnOnce(warning);
    }
  }
}
