/**
 * The plugin for Rollup and Rolldown, and the core of Vite's. It lowers each chunk, so that the
 * bundler works on the classes as they were written. Modules are lowered only where that is too late.
 */
import { readFileSync } from "node:fs";
import type { NormalizedOutputOptions, Plugin, PluginContext, RenderedChunk } from "rollup";
import { formatWarning } from "../../common/diagnostics.js";
import { RUNTIME_MODULE } from "../../helpers/file-helpers.js";
import { isSourceError } from "../../standalone/errors.js";
import type { TransformResult } from "../../standalone/transform.js";
import { lowerFinished, mayNeedLowering, PLUGIN_NAME, RUNTIME_PATH, warningAboutCopy } from "../lower.js";
import { type BundlerOptions, resolveOptions } from "../options.js";
import { compileTypeScript, lowersModules, type RolldownOptions } from "./rolldown.js";

/** By Rollup's convention, other plugins leave an id that starts with a null byte alone. */
const RUNTIME_ID = `\0${PLUGIN_NAME}-runtime`;

const pathOf = (id: string): string => id.replace(/^\0|\?.*$/gs, "");

/** `isServing` tells whether modules go out one by one, with no chunks. */
export function rollupPlugin(given?: BundlerOptions, isServing = (): boolean => false): Plugin {
  const { options, accepts, hasFilter } = resolveOptions(given);
  const needsModules = hasFilter || options.runtime === "import";
  let input: RolldownOptions = {};
  /** The modules with private syntax that `include` or `exclude` keep from us. */
  const kept = new Set<string>();

  function answer(
    context: PluginContext,
    result: TransformResult | undefined,
  ): { code: string; map: string | null } | null {
    for (const warning of result?.warnings ?? []) context.warn(formatWarning(warning));
    return result ? { code: result.code, map: result.map && JSON.stringify(result.map) } : null;
  }

  function lowerChunk(
    context: PluginContext,
    code: string,
    chunk: RenderedChunk,
    { format, sourcemap }: NormalizedOutputOptions,
  ) {
    if (chunk.moduleIds.some((id) => kept.has(id))) return null;
    // The other formats wrap the chunk in a function, and are run as scripts.
    const scriptGoal = format === "es" ? "module" : format === "cjs" ? "commonjs" : "script";
    const settings = {
      ...options,
      runtime: "inline",
      filename: chunk.fileName,
      sourceMaps: Boolean(sourcemap),
    } as const;
    // A place in a module means more to its author than one in a chunk that is not written yet.
    const inModules = () =>
      chunk.moduleIds.flatMap((id) => {
        const { code } = context.getModuleInfo(id) ?? {};
        return (code && lowerFinished(code, { ...options, filename: pathOf(id) }, {})?.warnings) || [];
      });
    try {
      const result = lowerFinished(code, settings, { scriptGoal });
      const warnings = result?.warnings.length ? orElse(inModules, []) : [];
      return answer(context, result && warnings.length ? { ...result, warnings } : result);
    } catch (error) {
      throw errorOf(inModules, error);
    }
  }

  /** After all other plugins, for the code that they add, and for what only they could make fit for us. */
  const lastPass: Plugin = {
    name: `${PLUGIN_NAME}:last-pass`,
    renderChunk: {
      order: "post",
      handler(code, chunk, output) {
        return lowerChunk(this, code, chunk, output);
      },
    },
  };

  return {
    name: PLUGIN_NAME,
    // Both bundlers read `plugins` again from what this hook gives. A plugin has each hook only once.
    options: {
      order: "post",
      handler(inputOptions) {
        input = inputOptions as RolldownOptions;
        return { ...inputOptions, plugins: [inputOptions.plugins, lastPass] };
      },
    },
    // The `external` option is applied before this hook, so a library can still leave the runtime outside.
    resolveId: {
      order: "pre",
      filter: { id: new RegExp(`^${RUNTIME_MODULE}$`) },
      handler: (id) => (id === RUNTIME_MODULE ? RUNTIME_ID : null),
    },
    load: {
      filter: { id: new RegExp(`${PLUGIN_NAME}-runtime$`) },
      handler: (id) =>
        id === RUNTIME_ID ? { code: readFileSync(RUNTIME_PATH, "utf8"), moduleSideEffects: false } : null,
    },
    transform: {
      // Hooks with this order run after all that have none, wherever their plugins are listed.
      order: "post",
      filter: { code: "class" },
      async handler(text, id, meta) {
        kept.delete(id);
        const isEarly = lowersModules(input);
        if (!(isServing() || needsModules || isEarly) || !mayNeedLowering(text, options)) return null;
        const filename = pathOf(id);
        if (!accepts(filename)) {
          kept.add(id);
          return null;
        }
        // Rolldown compiles TypeScript after this hook, and says what a module is. Rollup has only JavaScript.
        const { moduleType = "js" } = (meta ?? {}) as { moduleType?: string };
        const compiled = /^tsx?$/.test(moduleType)
          ? await compileTypeScript(text, filename, moduleType, input)
          : undefined;
        if (!compiled && !/^jsx?$/.test(moduleType)) return null;
        // An import that nobody asked for must not leave the bundle.
        const isShared =
          !isServing() &&
          options.runtime !== "inline" &&
          (options.runtime === "import" || !(await this.resolve(RUNTIME_MODULE, id))?.external);
        try {
          const result = lowerFinished(
            compiled?.code ?? text,
            {
              ...options,
              runtime: isShared ? "import" : "inline",
              filename,
              sourceMaps: true,
              inputSourceMap: compiled?.map ?? false,
            },
            // A dev server's file with no module syntax may be loaded by a plain script tag.
            { scriptGoal: isServing() ? "script" : "commonjs", neverRequires: true },
          );
          const lowered = answer(this, result);
          return lowered && compiled ? { ...lowered, moduleType: compiled.moduleType } : lowered;
        } catch (error) {
          // A later step may yet compile the module, and then the chunk is lowered or refused. A dev server
          // has no such step, but it passes plain style sheets through this hook too.
          if (!isSourceError(error) || (isServing() && error.code !== "invalid-syntax")) throw error;
          return null;
        }
      },
    },
    renderChunk: {
      // Vite 7 lowers for its target, and minifiers run, in later hooks of this kind.
      order: "pre",
      handler(code, chunk, output) {
        return orElse(() => lowerChunk(this, code, chunk, output), null);
      },
    },
    generateBundle(_, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type !== "asset" || file.originalFileNames?.every(accepts) === false) continue;
        const warning = warningAboutCopy(file.fileName, () => Buffer.from(file.source).toString());
        if (warning) this.warn(warning);
      }
    },
  };
}

/** Gives `otherwise` if the step refuses its input. */
function orElse<Result>(step: () => Result, otherwise: Result): Result {
  try {
    return step();
  } catch (error) {
    if (isSourceError(error)) return otherwise;
    throw error;
  }
}

/** The error of a step if that is of the same kind, else the one given. */
function errorOf(step: () => unknown, error: unknown): unknown {
  try {
    step();
  } catch (closer) {
    if (isSourceError(closer) && isSourceError(error) && closer.code === error.code) return closer;
  }
  return error;
}
