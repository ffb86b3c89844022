/** The net for Rollup and Rolldown. A chunk's hash is made after `renderChunk`, and so covers what that changes. */
import { resolve } from "node:path";
import type { OutputAsset, OutputChunk, Plugin } from "rollup";
import { lowerOutput, warningAboutCopy, warningsAboutInlinedCopies } from "../core/net.js";
import type { BundlerSettings } from "../core/options.js";
import { answer, pathOf } from "./modules.js";

export function netHooks(settings: BundlerSettings): Pick<Plugin, "renderChunk" | "generateBundle"> {
  /** A file with no origin may be a worker's bundle, in which the filter has had its way. */
  function isAsked(file: OutputAsset | OutputChunk): boolean {
    const origins = (file.type === "asset" && file.originalFileNames) || [];
    return !settings.hasFilter || origins.some((path) => settings.accepts(resolve(path)));
  }

  return {
    renderChunk: {
      order: "post",
      handler(code, chunk, { format, sourcemap }) {
        const { lowered, refusal } = lowerOutput(
          code,
          {
            filename: chunk.fileName,
            // The other formats are run as scripts.
            scriptGoal: format === "es" ? "module" : format === "cjs" ? "commonjs" : "script",
            map: () => Boolean(sourcemap),
            parts: () =>
              Object.keys(chunk.modules).map((id) => ({ path: pathOf(id), code: this.getModuleInfo(id)?.code ?? "" })),
          },
          settings,
        );
        if (refusal) throw refusal;
        if (!settings.hasFilter) for (const text of warningsAboutInlinedCopies(chunk.name, code)) this.warn(text);
        return answer(this, lowered);
      },
    },
    generateBundle: {
      order: "post",
      handler(_, bundle) {
        for (const file of Object.values(bundle)) {
          // A chunk that a plugin has emitted ready-made has no modules.
          if ((file.type === "chunk" && file.moduleIds?.length !== 0) || !isAsked(file)) continue;
          const read = (): string => (file.type === "chunk" ? file.code : Buffer.from(file.source).toString());
          const warning = warningAboutCopy(file.fileName, read);
          if (warning) this.warn(warning);
        }
      },
    },
  };
}
