/** The net for webpack and Rspack. */
import { resolve } from "node:path";
import type { AssetInfo, Chunk, Compilation, Compiler, Module, sources } from "webpack";
import { formatWarning } from "../../common/diagnostics.js";
import type { Outcome } from "../core/compiler.js";
import { needsLowering } from "../core/modules.js";
import { isNamedLikeScript, lowerOutput, type Part, warningAboutCopy } from "../core/net.js";
import { type BundlerSettings, PLUGIN_NAME } from "../core/options.js";
import { lowerEvalStrings } from "./eval-strings.js";
import { problem } from "./problems.js";

export function tapNet(compilation: Compilation, settings: BundlerSettings, isRspack: boolean): void {
  const { webpack } = compilation.compiler;
  if (webpack) {
    // The stage for making assets fit old engines. It comes before minifiers and source maps.
    const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_COMPATIBILITY;
    compilation.hooks.processAssets.tap({ name: PLUGIN_NAME, stage }, () =>
      new Net(compilation, settings).run(isRspack),
    );
    return;
  }
  // webpack 4 has parsed every module, and would have stopped at private syntax.
  compilation.hooks.afterOptimizeAssets.tap(PLUGIN_NAME, (assets) => {
    for (const [name, source] of Object.entries(settings.hasFilter ? {} : assets))
      new Net(compilation, settings).reportCopy({ name, source });
  });
}

/** The chunks of a compiler's last build that had nothing to lower, by name and hash. A rebuild need not read them. */
const cleanChunks = new WeakMap<Compiler, Set<string>>();

class Net {
  private hasActed = false;

  constructor(
    private readonly compilation: Compilation,
    private readonly settings: BundlerSettings,
  ) {}

  run(isRspack: boolean): void {
    const { compilation, settings } = this;
    const chunks = new Map([...compilation.chunks].flatMap((chunk) => [...chunk.files].map((file) => [file, chunk])));
    // Only Rspack has modules that pass us by.
    const usesEval = isRspack && /eval/.test(String(compilation.options.devtool));
    const [wasClean, isClean] = [cleanChunks.get(compilation.compiler), new Set<string>()];
    cleanChunks.set(compilation.compiler, isClean);
    for (const asset of compilation.getAssets()) {
      // Rspack copies a `source` when it is read, so only those of scripts are.
      const { name, info } = asset;
      const chunk = chunks.get(name);
      // A script that the bundler has rendered says whether it is a module. A child compiler's has met its own net.
      const isRendered = info.javascriptModule !== undefined;
      const isUpdate = info.hotModuleReplacement && !info.sourceFilename && isNamedLikeScript(name);
      if (chunk ? isRendered || isNamedLikeScript(name) : isUpdate && !settings.hasFilter) {
        const hash = chunk?.contentHash?.javascript;
        const key = `${name} ${hash}`;
        this.hasActed = false;
        if (!wasClean?.has(key)) this.lower(name, asset.source, info, chunk, usesEval);
        if (hash && !this.hasActed) isClean.add(key);
      } else if (!isRendered && !isUpdate && this.isAsked(info)) {
        this.reportCopy(asset);
      }
    }
  }

  reportCopy(asset: { name: string; source: sources.Source }): void {
    const warning = warningAboutCopy(asset.name, () => asset.source.source().toString());
    if (warning) this.compilation.warnings.push(problem(this.compilation.compiler, warning));
  }

  private isAsked({ sourceFilename }: AssetInfo): boolean {
    return !sourceFilename || this.settings.accepts(resolve(this.compilation.compiler.context, sourceFilename));
  }

  private lower(
    name: string,
    source: sources.Source,
    info: AssetInfo,
    chunk: Chunk | undefined,
    usesEval: boolean,
  ): void {
    const { compilation, settings } = this;
    const { RawSource, SourceMapSource } = compilation.compiler.webpack.sources;
    const given = source.source().toString();
    let parts: Part[] | undefined;
    const output = {
      filename: name,
      scriptGoal: info.javascriptModule ? "module" : "script",
      parts: () => (parts ??= this.partsIn(chunk)),
    } as const;
    const code = usesEval ? lowerEvalStrings(given, output, settings, (outcome) => this.report(outcome)) : given;
    const mapOf = (): ReturnType<sources.Source["map"]> => (usesEval ? null : source.map());
    const { lowered } = this.report(lowerOutput(code, { ...output, map: () => Boolean(mapOf()) }, settings));
    const map = lowered && mapOf();
    if (lowered && map)
      compilation.updateAsset(
        name,
        new SourceMapSource(lowered.code, name, JSON.stringify(lowered.map), code, map, true),
      );
    else if (lowered || code !== given) compilation.updateAsset(name, new RawSource(lowered?.code ?? code));
  }

  private partsIn(chunk: Chunk | undefined): Part[] {
    const modules = chunk ? [...this.compilation.chunkGraph.getChunkModulesIterable(chunk)] : [];
    return modules.flatMap(partsOf).filter(({ code }) => needsLowering(code, this.settings.options));
  }

  private report(outcome: Outcome): Outcome {
    this.hasActed ||= Boolean(outcome.lowered ?? outcome.refusal);
    const { compiler, errors, warnings } = this.compilation;
    for (const warning of outcome.lowered?.warnings ?? []) warnings.push(problem(compiler, formatWarning(warning)));
    if (outcome.refusal) errors.push(problem(compiler, outcome.refusal.message));
    return outcome;
  }
}

function partsOf(module: Module): Part[] {
  const { modules } = module as { modules?: Module[] };
  if (modules) return modules.flatMap(partsOf);
  const path = module.type.startsWith("javascript/") && module.nameForCondition();
  return path ? [{ path, code: module.originalSource()?.source().toString() ?? "" }] : [];
}
