/** Lowers modules as esbuild loads them. `serve()` answers from esbuild's own memory, which `onEnd` cannot change (its issue 3101). */
import { readFile } from "node:fs/promises";
import { basename, dirname } from "node:path";
import type { BuildOptions, Loader, OnLoadArgs, OnLoadResult, PluginBuild } from "esbuild";
import { formatWarning } from "../../common/diagnostics.js";
import type { Options } from "../../common/options.js";
import { isSourceError } from "../../standalone/errors.js";
import { lowerFinished, mayNeedLowering } from "../lower.js";

/** The options that decide what one file compiles to. The rest apply to our result, as to any other file. */
const COMPILING = [
  "absWorkingDir",
  "loader",
  "tsconfig",
  "tsconfigRaw",
  "keepNames",
  "jsx",
  "jsxDev",
  "jsxFactory",
  "jsxFragment",
  "jsxImportSource",
  "jsxSideEffects",
] as const;

export function lowerModules(build: PluginBuild, options: Options, accepts: (path: string) => boolean): void {
  // The options are copied once every plugin has set them.
  let config: BuildOptions | undefined;
  build.onStart(() => {
    config ??= Object.fromEntries(COMPILING.map((key) => [key, build.initialOptions[key]]));
  });

  async function load({ path, with: attributes }: OnLoadArgs): Promise<OnLoadResult | undefined> {
    const loader = loaderOf(path, config as BuildOptions);
    if (!/^[jt]sx?$/.test(loader ?? "") || attributes.type || !accepts(path)) return undefined;
    if (!mayNeedLowering(await readFile(path, "utf8"), options)) return undefined;
    // Unlike `transform`, a build finds the file's tsconfig.json and source map. Its errors come again in the real build.
    const compiled = await build.esbuild
      .build({
        ...config,
        // The target is for the real build, but decorators must be compiled before the private members that they use.
        supported: { decorators: false },
        entryPoints: [path],
        outdir: dirname(path),
        allowOverwrite: true,
        write: false,
        sourcemap: "inline",
        legalComments: "inline",
        logLevel: "silent",
      })
      .catch(() => undefined);
    try {
      const result = lowerFinished(
        compiled?.outputFiles[0]?.text ?? "",
        { ...options, filename: path, sourceMaps: "inline", inputSourceMap: null },
        { neverRequires: true },
      );
      return (
        result && {
          contents: result.code,
          // Only from TypeScript may a name that is exported again turn out to be a type.
          loader,
          warnings: result.warnings.map((warning) => ({ text: formatWarning(warning) })),
        }
      );
    } catch (error) {
      if (!isSourceError(error)) throw error;
      return { errors: [{ text: error.message }] };
    }
  }
  build.onLoad({ filter: /./, namespace: "file" }, load);
}

/** esbuild takes the longest extension that has a loader. */
function loaderOf(path: string, { loader = {} }: BuildOptions): Loader | undefined {
  const [given] = Object.keys(loader)
    .filter((extension) => basename(path).endsWith(extension) && (extension || !basename(path).includes(".")))
    .sort((one, other) => other.length - one.length);
  return given === undefined ? (/\.[cm]?([jt]sx?)$/.exec(path)?.[1] as Loader | undefined) : loader[given];
}
