/** Rollup's plugin, with what Vite adds to a build: workers, pre-bundled dependencies and the public folder. */
import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Plugin } from "rollup";
import { isSourceFile } from "../../common/dialect.js";
import { PACKAGE_NAME } from "../../common/options.js";
import { warningAboutCopy } from "../core/copies.js";
import { readIfThere } from "../core/files.js";
import { type BundlerOptions, type BundlerSettings, PLUGIN_NAME, resolveOptions } from "../core/options.js";
import type { BundledModule } from "../core/origins.js";
import { lowerOutput } from "../core/output-pass.js";
import { pathOf, report, type TransformHook } from "./modules.js";
import { createPlugin } from "./plugin.js";

interface ResolvedConfig {
  root: string;
  cacheDir: string;
  publicDir: string;
  build: { copyPublicDir?: boolean };
  worker?: { plugins?: unknown };
  logger: { warnOnce(message: string): void };
}

export function vitePlugin(given?: BundlerOptions): { name: string } {
  const settings = resolveOptions(given);
  const create = (): Plugin & { enforce: "post" } => ({
    ...createPlugin(settings, "Vite", (context) => configOf(context)?.root ?? ""),
    enforce: "post",
  });
  const core = create();
  const transform = core.transform as TransformHook;
  // Vite calls `configResolved` only on the plugins of `plugins` itself, and has an environment only from version 6 on.
  let resolved: ResolvedConfig | undefined;
  const configOf = (context: object): ResolvedConfig | undefined =>
    (context as { environment?: { config: ResolvedConfig } }).environment?.config ?? resolved;

  // `include` may know a dependency by its place in node_modules, when Vite has found it elsewhere.
  const accepts = (path: string): boolean =>
    settings.needsOrigins || path.includes("node_modules") ? settings.accepts(path) : !settings.excludes(path);

  const handler: TransformHook["handler"] = async function (code, id, meta) {
    const cacheDir = settings.hasFilter && configOf(this)?.cacheDir;
    const path = pathOf(id);
    if (!cacheDir || !resolve(path).startsWith(join(cacheDir, "deps")))
      return transform.handler.call(this, code, id, meta);
    // The dev server bundles dependencies with no plugin, and the filter is about the files that went in.
    const modules = sourcesOf(path, code);
    if (!modules.some((module) => accepts(module.path))) return null;
    const script = { filename: path, scriptGoal: "module", map: () => true, modules: () => modules } as const;
    return report(this, lowerOutput(code, script, { ...settings, accepts }));
  };

  const plugin = {
    ...core,
    transform: { ...transform, handler },
    config: (_: object, environment: { command: string }) => ({
      // A browser keeps a dependency under a hash of this list, and of no plugin's options. No package has such a name.
      ...(environment.command === "serve" && {
        optimizeDeps: { exclude: [`${PLUGIN_NAME}:${settings.fingerprint()}`] },
      }),
      // A server's dependencies stay outside its bundle, but a server may be installed without this one.
      ...(settings.options.runtime === "import" && { ssr: { noExternal: [PACKAGE_NAME] } }),
      // A worker is built with `worker.plugins` alone. From version 5 on, which brought `isSsrBuild`, that is a function.
      ...("isSsrBuild" in environment && { worker: { plugins: () => [create()] } }),
    }),
    // For Vitest's cache on disk.
    configureVitest(context: Record<string, ((key: () => string) => void) | undefined>): void {
      (context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator)?.(settings.fingerprint);
    },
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
function sourcesOf(bundle: string, code: string): BundledModule[] {
  const named = Array.from(code.matchAll(/^\/\/ (.+)$/gm), (match) => resolve(match[1] as string));
  const loaded = [...new Set(named)].filter((path) => isSourceFile(path) && existsSync(path));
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
