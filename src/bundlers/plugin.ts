/** One unplugin definition for all four bundlers. */
import { existsSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import type { BuildOptions, Loader } from "esbuild";
import { createUnplugin, type UnpluginOptions } from "unplugin";
import { formatWarning } from "../common/diagnostics.js";
import { RUNTIME_MODULE } from "../helpers/file-helpers.js";
import { onDisk } from "../standalone/maps/map-files.js";
import { inMemory } from "../standalone/maps/source-maps.js";
import { lowerModule } from "./lower-module.js";
import { type BundlerOptions, type BundlerSettings, isScript, resolveOptions } from "./options.js";

/** One file for `import` and `require` alike, found even from a package that cannot see this one. */
const RUNTIME_PATH = join(__dirname, "../../runtime/index.mjs");

const withoutQuery = (id: string): string => id.replace(/\?.*$/s, "");

function forRollup({ options, accepts }: BundlerSettings): Partial<UnpluginOptions> {
  const resolveId = { order: "pre" as const, handler: (id: string) => (id === RUNTIME_MODULE ? RUNTIME_PATH : null) };
  return {
    transformInclude: (id) => !id.startsWith("\0") && isScript(id) && accepts(withoutQuery(id)),
    transform(code, id) {
      const filename = /[?&]lang\.[jt]sx?$/.test(id) ? id : withoutQuery(id);
      // Rollup chains the maps of its plugins itself.
      const result = lowerModule(
        code,
        { ...options, filename, sourceMaps: true, inputSourceMap: false },
        inMemory(filename),
      );
      for (const warning of result?.warnings ?? []) this.warn(formatWarning(warning));
      return result && { code: result.code, map: JSON.stringify(result.map) };
    },
    rollup: { resolveId },
    vite: { resolveId },
  };
}

function forEsbuild({ options, accepts }: BundlerSettings): Partial<UnpluginOptions> {
  let build: BuildOptions = {};
  return {
    // Other plugins' virtual modules are theirs to load.
    transformInclude: (id) => accepts(id) && existsSync(id),
    transform: {
      // esbuild lets one plugin load a file, so claim as few as possible.
      filter: { code: options.classFields === "all" ? /class/ : /#[^\s!]/ },
      handler(code, filename) {
        const sourceMaps = build.sourcemap ? "inline" : false;
        // With no bundle, an import of the helpers would be left for the user to satisfy.
        const runtime = options.runtime ?? (build.bundle ? "import" : "inline");
        const result = lowerModule(
          code,
          { ...options, runtime, filename, sourceMaps },
          onDisk(filename, dirname(filename)),
        );
        for (const warning of result?.warnings ?? []) this.warn(formatWarning(warning));
        return result?.code;
      },
    },
    esbuild: {
      onLoadFilter: /\.[cm]?[jt]sx?$/,
      loader: (_code, id) => build.loader?.[extname(id)] ?? (extname(id).replace(/^\.[cm]?/, "") as Loader),
      setup(esbuild) {
        build = esbuild.initialOptions;
        esbuild.onResolve({ filter: new RegExp(`^${RUNTIME_MODULE}$`) }, () =>
          build.external?.includes(RUNTIME_MODULE) ? undefined : { path: RUNTIME_PATH, sideEffects: false },
        );
      },
    },
  };
}

function forWebpack({ options, accepts }: BundlerSettings): Partial<UnpluginOptions> {
  return {
    webpack(compiler) {
      compiler.options.module.rules.push({
        enforce: "post",
        test: (path: string) => accepts(path),
        // A file that is only copied, through `new URL()`, could not load the helpers.
        dependency: { not: ["url"] },
        use: ({ resource = "", resourceQuery = "" }) =>
          isScript(resource + resourceQuery)
            ? [{ loader: require.resolve("./webpack-loader.js"), options: JSON.stringify(options) }]
            : [],
      });
      new compiler.webpack.NormalModuleReplacementPlugin(new RegExp(`^${RUNTIME_MODULE}$`), RUNTIME_PATH).apply(
        compiler,
      );
    },
  };
}

export const unplugin = createUnplugin<BundlerOptions | undefined, false>((given, { framework }) => {
  const hooks = framework === "webpack" ? forWebpack : framework === "esbuild" ? forEsbuild : forRollup;
  // After the plugins that compile TypeScript, decorators and components to JavaScript.
  return { name: "downlevel-private", enforce: "post", ...hooks(resolveOptions(given)) };
});
