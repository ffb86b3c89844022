/** The bundler plugins. Their types are structural, so that using one bundler needs no types of the others. */
import "../common/supported-node.js";
import type { BundlerOptions, EsbuildOptions } from "./core/options.js";

type Factory<Plugin, Options = BundlerOptions> = (options?: Options) => Plugin;

// A build loads only its own bundler's plugin.
const load = {
  esbuild: (): typeof import("./esbuild/plugin.js") => require("./esbuild/plugin.js"),
  rollup: (): typeof import("./rollup/plugin.js") => require("./rollup/plugin.js"),
  vite: (): typeof import("./rollup/vite.js") => require("./rollup/vite.js"),
  webpack: (): typeof import("./webpack/plugin.js") => require("./webpack/plugin.js"),
};

export const vite: Factory<{ name: string }> = (options) => load.vite().vitePlugin(options);
export const rollup: Factory<{ name: string }> = (options) => load.rollup().rollupPlugin(options);
export const rolldown: Factory<{ name: string }> = (options) => load.rollup().rollupPlugin(options);
export const webpack: Factory<{ apply(compiler: unknown): void }> = (options) => load.webpack().webpackPlugin(options);
export const rspack: Factory<{ apply(compiler: unknown): void }> = (options) => load.webpack().webpackPlugin(options);
export const esbuild: Factory<{ name: string; setup(build: unknown): void | Promise<void> }, EsbuildOptions> = (
  options,
) => load.esbuild().esbuildPlugin(options);
