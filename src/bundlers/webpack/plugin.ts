/** The plugin for webpack 4 and 5, and for Rspack, which has most of webpack's API. */
import type { Compiler } from "webpack";
import { RUNTIME_MODULE } from "../../common/options.js";
import { type BundlerOptions, type BundlerSettings, PLUGIN_NAME, resolveOptions } from "../core/options.js";
import { RUNTIME_PATH } from "../core/runtime.js";
import { requireVersion, tooOld } from "../core/versions.js";
import { lowerModules } from "./modules.js";
import { type CleanChunks, tapOutputPass } from "./output-pass.js";
import { lowerRspackModules } from "./rspack.js";

export function webpackPlugin(given?: BundlerOptions): { name: string; apply(compiler: Compiler): void } {
  const settings = resolveOptions(given);
  const clean: CleanChunks = new WeakMap();
  return {
    name: PLUGIN_NAME,
    apply(compiler) {
      (checkVersion(compiler) ? lowerRspackModules : lowerModules)(compiler, settings);
      if (compiler.webpack !== undefined) offerRuntime(compiler.options);
      versionCache(compiler.options, settings);
      // Unlike `thisCompilation`, this hook is passed on to child compilers, such as worker-loader's.
      compiler.hooks.compilation.tap(PLUGIN_NAME, (compilation) => tapOutputPass(compilation, settings, clean));
    },
  };
}

/** Gives Rspack's version, if it is that. webpack has said its own since 5.1, and 5.0 lacks more that we need. */
function checkVersion({ hooks, webpack }: Compiler): string | undefined {
  if (!hooks) throw tooOld("webpack", "an earlier one");
  if (!webpack && "initialize" in hooks) throw tooOld("webpack 5", "5.0");
  const { rspackVersion } = (webpack ?? {}) as { rspackVersion?: string };
  if (rspackVersion) requireVersion("Rspack", rspackVersion);
  return rspackVersion;
}

/** For code that was lowered earlier, and finds no copy of our package. */
function offerRuntime({ resolve }: Compiler["options"]): void {
  resolve.fallback = Array.isArray(resolve.fallback)
    ? [...resolve.fallback, { name: RUNTIME_MODULE, alias: RUNTIME_PATH }]
    : { [RUNTIME_MODULE]: RUNTIME_PATH, ...resolve.fallback };
}

/** A cache on disk holds modules as they were lowered, or as they were before the plugin was added. */
function versionCache(options: Compiler["options"], { fingerprint }: BundlerSettings): void {
  type Cache = { type?: string; version?: string } | boolean | undefined;
  for (const cache of [options.cache, (options.experiments as { cache?: Cache } | undefined)?.cache] as Cache[]) {
    if (typeof cache === "object" && (cache?.type === "filesystem" || cache?.type === "persistent"))
      cache.version = `${cache.version ?? ""}|${PLUGIN_NAME} ${fingerprint()}`;
  }
}
