/** The output pass for esbuild, whose `onEnd` runs when the files are named and written. */
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import type { BuildOptions, BuildResult, Metafile, OutputFile, PartialMessage } from "esbuild";
import { diagnostic, withCode } from "../../common/diagnostics.js";
import { hash } from "../../common/hash.js";
import type { SourceMap } from "../../standalone/maps/source-maps.js";
import { sourceMaps } from "../core/compiler.js";
import { isNamedLikeScript, warningAboutCopy } from "../core/copies.js";
import { readIfThere } from "../core/files.js";
import { needsLowering } from "../core/modules.js";
import { type BundlerSettings, PLUGIN_NAME } from "../core/options.js";
import type { BundledModule } from "../core/origins.js";
import { lowerOutput } from "../core/output-pass.js";
import { loaderOf } from "./loaders.js";
import type { ModuleLoader } from "./modules.js";

interface Messages {
  errors: PartialMessage[];
  warnings: PartialMessage[];
}

export function lowerOutputs(
  result: BuildResult,
  config: BuildOptions,
  settings: BundlerSettings,
  loader: ModuleLoader,
): Messages {
  const messages: Messages = { errors: [], warnings: [] };
  const files = new OutputFiles(result, config);
  if (!result.metafile && !result.outputFiles && config.plugins?.[0]?.name !== PLUGIN_NAME)
    messages.warnings.push({ text: withCode(diagnostic("unchecked-output")) });
  const extension = config.outExtension?.[".js"] ?? ".js";
  for (const path of files.paths) {
    const isOutfile = path === files.resolve(config.outfile ?? "") && !path.endsWith(".css");
    if (!isNamedLikeScript(path) && !path.endsWith(extension) && !isOutfile && path !== "<stdout>") continue;
    const text = files.read(path);
    if (!needsLowering(text, settings.options)) continue;
    const inputs = files.inputsOf(path);
    const [only, ...others] = inputs ?? [];
    if (only && !others.length && readIfThere(only) === text) {
      const warning = settings.accepts(only) && warningAboutCopy(path, () => text);
      if (warning) messages.warnings.push({ text: warning });
    } else if (!inputs?.length || inputs.some((input) => !/css/.test(loaderOf(input, config) ?? input.slice(-4)))) {
      lowerScript({ path, text, modules: () => loader.unloweredAmong(inputs) }, files, config, settings, messages);
    }
  }
  return messages;
}

function lowerScript(
  { path, text, modules }: { path: string; text: string; modules(): BundledModule[] },
  files: OutputFiles,
  config: BuildOptions,
  settings: BundlerSettings,
  messages: Messages,
): void {
  const [, comment = "", url = ""] =
    /(\/\/# sourceMappingURL=(\S*)\n)$/.exec(text.slice(text.lastIndexOf("\n//#") + 1)) ?? [];
  const mapPath = files.paths.has(`${path}.map`) ? `${path}.map` : undefined;
  const mapText = mapPath ? files.read(mapPath) : sourceMaps().readDataUrl(url);
  const input: SourceMap | undefined = mapText ? JSON.parse(mapText) : undefined;
  // With no format, esbuild bundles for a browser as a script, for Node as CommonJS, and else as a module.
  const byPlatform = { browser: "iife", node: "cjs", neutral: "esm" }[config.platform ?? "browser"];
  const format = config.format ?? (config.bundle ? byPlatform : undefined);
  const { lowered, error, warnings } = lowerOutput(
    text.slice(0, text.length - comment.length),
    {
      filename: path,
      scriptGoal: format === "esm" ? "module" : format === "cjs" ? "commonjs" : "script",
      isCompact: config.minify || config.minifyWhitespace,
      keepsNames: !config.minify && !config.minifyIdentifiers,
      map: () => (input ? { ...input, sourceRoot: undefined } : false),
      modules,
    },
    settings,
  );
  if (error) messages.errors.push({ text: error });
  messages.warnings.push(...warnings.map((text) => ({ text })));
  if (!lowered) return;
  const map = lowered.map && {
    ...lowered.map,
    sourceRoot: input?.sourceRoot,
    sourcesContent: input?.sourcesContent && lowered.map.sourcesContent,
  };
  const isInline = map && url.startsWith("data:");
  files.write(path, lowered.code + (isInline ? comment.replace(url, sourceMaps().toDataUrl(map)) : comment));
  if (mapPath && map) files.write(mapPath, JSON.stringify(map));
}

/** A build's files, which are on disk or, with `write: false`, in its result. */
class OutputFiles {
  readonly paths: Set<string>;
  private readonly listed: Map<string, Metafile["outputs"][string]>;
  private readonly inMemory: Map<string, OutputFile>;

  constructor(
    { metafile, outputFiles }: BuildResult,
    private readonly config: BuildOptions,
  ) {
    const entries = Object.entries(metafile?.outputs ?? {});
    this.listed = new Map(entries.map(([path, entry]) => [this.resolve(path), entry]));
    this.inMemory = new Map(outputFiles?.map((file) => [file.path, file]));
    // What goes to standard output has a made-up name in the metafile.
    if (this.inMemory.has("<stdout>") && entries[0]) this.listed.set("<stdout>", entries[0][1]);
    this.paths = new Set((outputFiles ? this.inMemory : this.listed).keys());
  }

  resolve(path: string): string {
    return resolve(this.config.absWorkingDir ?? "", path);
  }

  inputsOf(path: string): string[] | undefined {
    const inputs = this.listed.get(path)?.inputs;
    return inputs && Object.keys(inputs).map((input) => this.resolve(input));
  }

  read(path: string): string {
    // An earlier plugin may have moved it.
    return this.inMemory.get(path)?.text ?? readIfThere(path);
  }

  write(path: string, text: string): void {
    const contents = new TextEncoder().encode(text);
    const [file, entry] = [this.inMemory.get(path), this.listed.get(path)];
    if (entry) entry.bytes = contents.length;
    // A file's `text` follows its `contents`.
    if (file) Object.assign(file, { contents, hash: hash(text).toString(36) });
    else writeFileSync(path, contents);
  }
}
