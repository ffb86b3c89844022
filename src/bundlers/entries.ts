/** The bundler plugins. Their types are structural, so that using one bundler needs no types of the others. */
import "../common/supported-node.js";
import type { BundlerOptions, EsbuildOptions } from "./core/options.js";
import { esbuildPlugin } from "./esbuild/plugin.js";
import { rollupPlugin } from "./rollup/plugin.js";
import { vitePlugin } from "./rollup/vite.js";
import { webpackPlugin } from "./webpack/plugin.js";

type Factory<Plugin, Options = BundlerOptions> = (options?: Options) => Plugin;

export const vite: Factory<{ name: string }> = (options) => vitePlugin(options);
export const rollup: Factory<{ name: string }> = (options) => rollupPlugin(options);
export const rolldown: Factory<{ name: string }> = (options) => rollupPlugin(options);
export const webpack: Factory<{ apply(compiler: unknown): void }> = (options) => webpackPlugin(options);
export const rspack: Factory<{ apply(compiler: unknown): void }> = (options) => webpackPlugin(options);
export const esbuild: Factory<{ name: string; setup(build: unknown): void | Promise<void> }, EsbuildOptions> = (
  options,
) => esbuildPlugin(options);
