/** The net for esbuild, whose `onEnd` runs when the files are named and written. */
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import type { BuildOptions, BuildResult, Metafile, OutputFile, PartialMessage } from "esbuild";
import { formatWarning } from "../../common/diagnostics.js";
import { hash } from "../../common/hash.js";
import type { SourceMap } from "../../standalone/maps/source-maps.js";
import { sourceMaps } from "../core/compiler.js";
import { readIfThere } from "../core/files.js";
import { needsLowering } from "../core/modules.js";
import { isNamedLikeScript, lowerOutput, type Part, warningAboutCopy } from "../core/net.js";
import type { BundlerSettings } from "../core/options.js";
import { languageFor, loaderOf } from "./loaders.js";

interface Messages {
  errors: PartialMessage[];
  warnings: PartialMessage[];
}

/** `lowered` has the files that were lowered as they loaded. */
export function lowerOutputs(
  result: BuildResult,
  config: BuildOptions,
  settings: BundlerSettings,
  lowered: Set<string>,
): Messages {
  const messages: Messages = { errors: [], warnings: [] };
  const files = new OutputFiles(result, config);
  const extension = config.outExtension?.[".js"] ?? ".js";
  for (const path of files.paths) {
    const isOutfile = path === files.resolve(config.outfile ?? "") && !path.endsWith(".css");
    if (!isNamedLikeScript(path) && !path.endsWith(extension) && !isOutfile && path !== "<stdout>") continue;
    const text = files.read(path);
    if (!needsLowering(text, settings.options)) continue;
    const inputs = files.inputsOf(path);
    if (!inputs && settings.hasFilter) continue;
    const [only, ...others] = inputs ?? [];
    if (only && !others.length && readIfThere(only) === text) {
      const warning = settings.accepts(only) && warningAboutCopy(path, () => text);
      if (warning) messages.warnings.push({ text: warning });
    } else if (!inputs?.length || inputs.some((input) => !/css/.test(loaderOf(input, config) ?? input.slice(-4)))) {
      const scripts = (inputs ?? []).filter((input) => !lowered.has(input) && languageFor(loaderOf(input, config)));
      const parts = (): Part[] => scripts.map((input) => ({ path: input, code: readIfThere(input) }));
      lowerScript({ path, text, parts }, files, config, settings, messages);
    }
  }
  return messages;
}

function lowerScript(
  { path, text, parts }: { path: string; text: string; parts(): Part[] },
  files: OutputFiles,
  config: BuildOptions,
  settings: BundlerSettings,
  { errors, warnings }: Messages,
): void {
  const [, comment = "", url = ""] =
    /(\/\/# sourceMappingURL=(\S*)\n)$/.exec(text.slice(text.lastIndexOf("\n//#") + 1)) ?? [];
  const mapPath = files.paths.has(`${path}.map`) ? `${path}.map` : undefined;
  const mapText = mapPath ? files.read(mapPath) : sourceMaps().readDataUrl(url);
  const input: SourceMap | undefined = mapText ? JSON.parse(mapText) : undefined;
  // With no format, esbuild bundles for a browser as a script, for Node as CommonJS, and else as a module.
  const byPlatform = { browser: "iife", node: "cjs", neutral: "esm" }[config.platform ?? "browser"];
  const format = config.format ?? (config.bundle ? byPlatform : undefined);
  const { lowered, refusal } = lowerOutput(
    text.slice(0, text.length - comment.length),
    {
      filename: path,
      scriptGoal: format === "esm" ? "module" : format === "cjs" ? "commonjs" : "script",
      isCompact: config.minify || config.minifyWhitespace,
      // No one else sees what an earlier plugin has generated.
      mayHaveMore: (config.plugins?.length ?? 0) > 1 && !config.minify && !config.minifyIdentifiers,
      map: () => (input ? { ...input, sourceRoot: undefined } : false),
      parts,
    },
    settings,
  );
  if (refusal) errors.push({ text: refusal.message });
  if (!lowered) return;
  warnings.push(...lowered.warnings.map((warning) => ({ text: formatWarning(warning) })));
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
