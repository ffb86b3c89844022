/** Rollup's plugin, with what Vite adds to a build: a dev server, workers and the public folder. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { warningAboutCopy } from "../lower.js";
import { type BundlerOptions, resolveOptions } from "../options.js";
import { rollupPlugin } from "./rollup.js";

interface ResolvedConfig {
  command: "build" | "serve";
  publicDir: string;
  build: { copyPublicDir: boolean; write: boolean };
  logger: { warnOnce(message: string): void };
}

export function vitePlugin(given?: BundlerOptions): { name: string } {
  const { accepts } = resolveOptions(given);
  let config: ResolvedConfig | undefined;
  const plugin = {
    // Vitest runs its files through a dev server too.
    ...rollupPlugin(given, () => config?.command === "serve"),
    enforce: "post",
    // A worker's bundle is built with `worker.plugins` alone. Vite joins these to the user's, and calls for new ones each time.
    config: () => ({ worker: { plugins: () => [{ ...rollupPlugin(given), enforce: "post" }] } }),
    configResolved(resolved: ResolvedConfig): void {
      config = resolved;
    },
    // The public folder is copied with no hook.
    writeBundle(): void {
      const { publicDir, build, logger } = config as ResolvedConfig;
      if (!publicDir || !build.copyPublicDir || !existsSync(publicDir)) return;
      for (const name of readdirSync(publicDir, { recursive: true, encoding: "utf8" })) {
        const path = join(publicDir, name);
        const warning = accepts(path) && warningAboutCopy(path, () => readFileSync(path, "utf8"));
        if (warning) logger.warnOnce(warning);
      }
    },
  };
  return plugin;
}
