/** The output pass for Rollup and Rolldown. A chunk's hash is made after `renderChunk`, and so covers what that changes. */
import { resolve } from "node:path";
import type { OutputAsset, OutputChunk, Plugin } from "rollup";
import { warningAboutCopy, warningsAboutInlinedCopies } from "../core/copies.js";
import type { BundlerSettings } from "../core/options.js";
import type { BundledModule } from "../core/origins.js";
import { lowerOutput } from "../core/output-pass.js";
import { pathOf, report } from "./modules.js";

/** `rootOf` gives the folder that an asset's original names are relative to. */
export function outputPassHooks(
  settings: BundlerSettings,
  rootOf: (context: object) => string,
): Pick<Plugin, "renderChunk" | "generateBundle"> {
  /** A file with no origin may be a worker's bundle, in which the filter has had its way. */
  function isAsked(file: OutputAsset | OutputChunk, root: string): boolean {
    const origins = (file.type === "asset" && file.originalFileNames) || [];
    return !settings.hasFilter || origins.some((path) => settings.accepts(resolve(root, path)));
  }

  return {
    renderChunk: {
      order: "post",
      handler(code, chunk, { format, sourcemap }) {
        const modules = (): BundledModule[] =>
          Object.keys(chunk.modules).map((id) => ({ path: pathOf(id), code: this.getModuleInfo(id)?.code ?? "" }));
        for (const holder of settings.hasFilter ? modules().filter(({ path }) => settings.accepts(path)) : [{ code }])
          for (const text of warningsAboutInlinedCopies(chunk.name, holder.code)) this.warn(text);
        // The other formats are run as scripts.
        const scriptGoal = format === "es" ? "module" : format === "cjs" ? "commonjs" : "script";
        const script = { filename: chunk.fileName, scriptGoal, map: () => Boolean(sourcemap), modules } as const;
        return report(this, lowerOutput(code, script, settings));
      },
    },
    generateBundle: {
      order: "post",
      handler(_, bundle) {
        for (const file of Object.values(bundle)) {
          // A chunk that a plugin has emitted ready-made has no modules.
          if ((file.type === "chunk" && file.moduleIds?.length !== 0) || !isAsked(file, rootOf(this))) continue;
          const read = (): string => (file.type === "chunk" ? file.code : Buffer.from(file.source).toString());
          const warning = warningAboutCopy(file.fileName, read);
          if (warning) this.warn(warning);
        }
      },
    },
  };
}
