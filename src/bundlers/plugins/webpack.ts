/** The plugin for webpack and Rspack, which has webpack's API. It lowers the output, and modules only where that is too late. */
import type { Compilation, Compiler, Module, sources } from "webpack";
import { formatWarning } from "../../common/diagnostics.js";
import { RUNTIME_MODULE } from "../../helpers/file-helpers.js";
import { isSourceError } from "../../standalone/errors.js";
import type { TransformResult } from "../../standalone/transform.js";
import {
  fingerprintOf,
  lowerFinished,
  mayNeedLowering,
  PLUGIN_NAME,
  RUNTIME_PATH,
  warningAboutCopy,
} from "../lower.js";
import { type BundlerOptions, type BundlerSettings, resolveOptions } from "../options.js";

export function webpackPlugin(given?: BundlerOptions): { name: string; apply(compiler: Compiler): void } {
  const settings = resolveOptions(given);
  return {
    name: PLUGIN_NAME,
    apply(compiler) {
      // The defaults, such as the `eval` devtool of development mode, are filled in after `apply` and before this hook.
      compiler.hooks.afterEnvironment.tap(PLUGIN_NAME, () => configure(compiler, settings));
      const output = new OutputPass(compiler, settings);
      // Unlike `thisCompilation`, this hook is passed on to child compilers, such as worker-loader's.
      compiler.hooks.compilation.tap(PLUGIN_NAME, (compilation) => output.tap(compilation));
    },
  };
}

function configure({ options: config }: Compiler, { options, accepts, hasFilter }: BundlerSettings): void {
  // The request keeps its name, so `externals` can still leave the runtime outside.
  const { alias = {} } = config.resolve;
  config.resolve.alias = Array.isArray(alias)
    ? [...alias, { name: RUNTIME_MODULE, alias: RUNTIME_PATH, onlyModule: true }]
    : { ...alias, [`${RUNTIME_MODULE}$`]: RUNTIME_PATH };
  // These devtools put each module into a string, where the output pass cannot see it.
  const usesEval =
    JSON.stringify(config.devtool ?? "").includes("eval") ||
    config.plugins.some((plugin) => /^Eval.*Plugin$/.test(plugin ? plugin.constructor.name : ""));
  if (!usesEval && !hasFilter && options.runtime !== "import") return;
  config.module.rules.push({
    // Post loaders run after all others.
    enforce: "post",
    // html-webpack-plugin's own loader steps aside for a template that has any other.
    test: (path: string) => accepts(path) && !/\.(html?|ejs)$/.test(path),
    loader: require.resolve("./webpack-loader.js"),
    options: { ...options, runtime: options.runtime ?? (usesEval ? "inline" : "import") },
  });
}

class OutputPass {
  /** The last result for each file, which spares a rebuild the chunks that have not changed. */
  private readonly results = new Map<string, { code: string; result: TransformResult | undefined }>();
  private readonly fingerprint: string;

  constructor(
    private readonly compiler: Compiler,
    private readonly settings: BundlerSettings,
  ) {
    this.fingerprint = fingerprintOf(settings.options);
  }

  tap(compilation: Compilation): void {
    const { javascript, Compilation } = this.compiler.webpack;
    // Hashes are made before assets are processed, and again only with `realContentHash`.
    javascript.JavascriptModulesPlugin.getCompilationHooks(compilation).chunkHash.tap(PLUGIN_NAME, (_, hash) => {
      hash.update(Buffer.from(this.fingerprint));
    });
    // The stage for making assets fit old engines. It comes before minifiers and source maps.
    const stage = Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_COMPATIBILITY;
    compilation.hooks.processAssets.tap({ name: PLUGIN_NAME, stage }, () => this.run(compilation));
  }

  private run(compilation: Compilation): void {
    const { WebpackError } = this.compiler.webpack;
    const report = (list: Error[], message: string): void =>
      void list.push(Object.assign(new WebpackError(message), { name: PLUGIN_NAME }));
    const kept = this.filesToKeep(compilation);
    for (const { name, source, info } of compilation.getAssets()) {
      if (kept.has(name)) continue;
      // A script that the bundler has rendered says whether it is a module. Any other file is a copy.
      if (info.javascriptModule === undefined && !info.hotModuleReplacement) {
        const isAsked =
          !info.sourceFilename || this.settings.accepts(`${this.compiler.context}/${info.sourceFilename}`);
        const warning = isAsked && warningAboutCopy(name, () => source.source().toString());
        if (warning) report(compilation.warnings, warning);
        continue;
      }
      try {
        const lowered = this.lower(name, source, info.javascriptModule === true, (message) =>
          report(compilation.warnings, message),
        );
        if (lowered) compilation.updateAsset(name, lowered);
      } catch (error) {
        if (!isSourceError(error)) throw error;
        report(compilation.errors, error.message);
      }
    }
  }

  private lower(
    name: string,
    source: sources.Source,
    isModule: boolean,
    warn: (message: string) => void,
  ): sources.Source | undefined {
    const { options } = this.settings;
    const code = source.source().toString();
    if (!mayNeedLowering(code, options)) return undefined;
    const map = source.map();
    const known = this.results.get(name);
    const result =
      known?.code === code
        ? known.result
        : lowerFinished(
            code,
            { ...options, runtime: "inline", filename: name, sourceMaps: Boolean(map) },
            { scriptGoal: isModule ? "module" : "script" },
          );
    this.results.set(name, { code, result });
    if (!result) return undefined;
    for (const warning of result.warnings) warn(formatWarning(warning));
    const { RawSource, SourceMapSource } = this.compiler.webpack.sources;
    return map
      ? new SourceMapSource(result.code, name, JSON.stringify(result.map), code, map, true)
      : new RawSource(result.code);
  }

  /** The files that hold a module which `include` or `exclude` keep from us. The loader has lowered their other modules. */
  private filesToKeep({ chunks, chunkGraph }: Compilation): Set<string> {
    const { accepts, hasFilter, options } = this.settings;
    const isKept = (module: Module): boolean => {
      const { modules } = module as { modules?: Module[] };
      if (modules) return modules.some(isKept);
      const path = module.nameForCondition();
      return Boolean(
        path && !accepts(path) && mayNeedLowering(module.originalSource()?.source().toString() ?? "", options),
      );
    };
    const filtered = hasFilter
      ? [...chunks].filter((chunk) => [...chunkGraph.getChunkModulesIterable(chunk)].some(isKept))
      : [];
    return new Set(filtered.flatMap(({ files }) => [...files]));
  }
}
