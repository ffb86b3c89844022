/** The bundler plugins. Their types are structural, so that using one bundler needs no types of the others. */
import type { BundlerOptions } from "./options.js";
import { unplugin } from "./plugin.js";

export const vite = unplugin.vite as (options?: BundlerOptions) => { name: string };
export const rollup = unplugin.rollup as (options?: BundlerOptions) => { name: string };
export const webpack = unplugin.webpack as (options?: BundlerOptions) => { apply(compiler: unknown): void };
export const esbuild = unplugin.esbuild as (options?: BundlerOptions) => {
  name: string;
  setup(build: unknown): void | Promise<void>;
};
