/** The output pass for webpack and Rspack. */
import { resolve } from "node:path";
import type { Asset, AssetInfo, Chunk, Compilation, Compiler, Module, sources } from "webpack";
import { isNamedLikeScript, warningAboutCopy } from "../core/copies.js";
import { needsLowering } from "../core/modules.js";
import { type BundlerSettings, PLUGIN_NAME } from "../core/options.js";
import type { BundledModule } from "../core/origins.js";
import { lowerOutput } from "../core/output-pass.js";
import type { Verdict } from "../core/verdict.js";
import { lowerEvalStrings } from "./eval-strings.js";
import { pathOf } from "./lower.js";
import { problem } from "./problems.js";

/** The chunks of a compiler's last build that had nothing to lower, by name and hash. A rebuild need not read them. */
export type CleanChunks = WeakMap<Compiler, Set<string>>;

export function tapOutputPass(compilation: Compilation, settings: BundlerSettings, clean: CleanChunks): void {
  const { webpack } = compilation.compiler;
  if (webpack) {
    // The stage for making assets fit old engines. It comes before minifiers and source maps.
    const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_COMPATIBILITY;
    compilation.hooks.processAssets.tap({ name: PLUGIN_NAME, stage }, () =>
      new OutputPass(compilation, settings).run(clean),
    );
    return;
  }
  // webpack 4 has parsed every module, and would have stopped at private syntax.
  compilation.hooks.afterOptimizeAssets.tap(PLUGIN_NAME, (assets) => {
    const pass = new OutputPass(compilation, settings);
    // What is left in a chunk is in a `noParse` module, which a filter may have asked for.
    const chunkFiles = new Set(settings.hasFilter ? [...compilation.chunks].flatMap(({ files }) => [...files]) : []);
    for (const [name, source] of Object.entries(assets)) {
      // Assets have had an `info` since 4.40.
      if (!chunkFiles.has(name)) pass.reportCopy({ name, source, info: compilation.assetsInfo?.get(name) ?? {} });
    }
  });
}

class OutputPass {
  private hasActed = false;

  constructor(
    private readonly compilation: Compilation,
    private readonly settings: BundlerSettings,
  ) {}

  run(cleanChunks: CleanChunks): void {
    const { compilation } = this;
    const chunks = new Map([...compilation.chunks].flatMap((chunk) => [...chunk.files].map((file) => [file, chunk])));
    const [wasClean, isClean] = [cleanChunks.get(compilation.compiler), new Set<string>()];
    cleanChunks.set(compilation.compiler, isClean);
    for (const asset of compilation.getAssets()) {
      // Rspack copies a `source` when it is read, so only those of scripts are.
      const { name, info } = asset;
      const chunk = chunks.get(name);
      // A script that the bundler has rendered says whether it is a module. A child compiler's has had its own pass.
      const isRendered = info.javascriptModule !== undefined;
      const isUpdate = info.hotModuleReplacement && !info.sourceFilename && isNamedLikeScript(name);
      if (chunk ? isRendered || isNamedLikeScript(name) : isUpdate) {
        const hash = chunk?.contentHash?.javascript;
        const key = `${name} ${hash}`;
        this.hasActed = false;
        if (!wasClean?.has(key)) this.lower(name, asset.source, info, chunk);
        if (hash && !this.hasActed) isClean.add(key);
      } else if (!isRendered && !isUpdate) {
        this.reportCopy(asset);
      }
    }
  }

  reportCopy(asset: Asset): void {
    if (!this.isAsked(asset)) return;
    const warning = warningAboutCopy(asset.name, () => asset.source.source().toString());
    if (warning) this.compilation.warnings.push(problem(this.compilation.compiler, warning));
  }

  /** A copy that does not say where it came from can be excluded by its place in the output. */
  private isAsked({ name, info }: Asset): boolean {
    const { context, outputPath } = this.compilation.compiler;
    if (info.sourceFilename) return this.settings.accepts(resolve(context, info.sourceFilename));
    return !this.settings.excludes(resolve(outputPath, pathOf(name)));
  }

  private lower(name: string, source: sources.Source, info: AssetInfo, chunk: Chunk | undefined): void {
    const { compilation, settings } = this;
    const { RawSource, SourceMapSource } = compilation.compiler.webpack.sources;
    const given = source.source().toString();
    let modules: BundledModule[] | undefined;
    const output = {
      filename: name,
      scriptGoal: info.javascriptModule ? "module" : "script",
      keepsNames: true,
      modules: () => (modules ??= this.modulesIn(chunk)),
    } as const;
    const code = lowerEvalStrings(given, output, settings, (verdict) => this.report(verdict));
    // A chunk may work its map out anew at each call.
    let known: ReturnType<sources.Source["map"]> | undefined;
    const mapOf = (): typeof known => (known ??= source.map());
    const { lowered } = this.report(lowerOutput(code, { ...output, map: () => Boolean(mapOf()) }, settings));
    if (!lowered && code === given) return;
    // An eval string ends its line, so the map still fits after one has changed.
    const map = mapOf();
    if (!map) compilation.updateAsset(name, new RawSource(lowered?.code ?? code));
    else if (!lowered) compilation.updateAsset(name, new SourceMapSource(code, name, map));
    else
      compilation.updateAsset(
        name,
        new SourceMapSource(lowered.code, name, JSON.stringify(lowered.map), code, map, true),
      );
  }

  /** A hot update has no chunk, and may hold any module. */
  private modulesIn(chunk: Chunk | undefined): BundledModule[] {
    const { chunkGraph, chunks } = this.compilation;
    const modulesOf = (each: Chunk): Module[] => [...chunkGraph.getChunkModulesIterable(each)];
    const modules = chunk ? modulesOf(chunk) : [...chunks].flatMap(modulesOf);
    // Rspack 1.0 does not say what it has joined into one module. It is among the modules that are in no chunk.
    if (modules.some(hidesItsParts)) {
      const placed = new Set([...chunks].flatMap(modulesOf).map((module) => module.identifier()));
      for (const module of this.compilation.modules) if (!placed.has(module.identifier())) modules.push(module);
    }
    return modules.flatMap(partsOf).filter(({ code }) => needsLowering(code, this.settings.options));
  }

  private report(verdict: Verdict): Verdict {
    this.hasActed ||= Boolean(verdict.lowered ?? verdict.error ?? verdict.warnings.length);
    const { compiler, errors, warnings } = this.compilation;
    for (const text of verdict.warnings) warnings.push(problem(compiler, text));
    if (verdict.error) errors.push(problem(compiler, verdict.error));
    return verdict;
  }
}

const hidesItsParts = (module: Module): boolean =>
  module.type === "javascript/esm" && !(module as { modules?: Module[] }).modules && !module.originalSource();

function partsOf(module: Module): BundledModule[] {
  const { modules } = module as { modules?: Module[] };
  if (modules) return modules.flatMap(partsOf);
  const path = module.type.startsWith("javascript/") && module.nameForCondition();
  return path ? [{ path: pathOf(path), code: module.originalSource()?.source().toString() ?? "" }] : [];
}
