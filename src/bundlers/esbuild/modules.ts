/** Lowers modules as esbuild loads them. What `serve()` sends comes from esbuild's memory, which no later hook can change. */
import { dirname, resolve } from "node:path";
import type { BuildOptions, Loader, OnLoadArgs, OnLoadResult, PluginBuild, StdinOptions } from "esbuild";
import { type DiagnosticCode, formatWarning } from "../../common/diagnostics.js";
import { RUNTIME_MODULE } from "../../common/options.js";
import { FileSieve } from "../core/files.js";
import { SHARED_HELPERS } from "../core/helpers.js";
import { type Job, type Language, lowerModule, needsLowering } from "../core/modules.js";
import type { BundlerSettings } from "../core/options.js";
import { DisabledFiles } from "./disabled.js";
import { languageFor, loaderOf, scriptFilter } from "./loaders.js";
import { TypeScript } from "./typescript.js";

export const HELPERS_NAMESPACE = "private-helpers";

/** esbuild itself passes over a map that is missing, and makes no metadata for decorators. */
const NO_CONCERN: DiagnosticCode[] = ["invalid-source-map", "added-constructor"];

type Place = Pick<OnLoadArgs, "path" | "namespace">;

const textOf = (contents: string | Uint8Array): string =>
  typeof contents === "string" ? contents : Buffer.from(contents).toString();

export class ModuleLoader {
  /** The files that have been lowered in the current build. */
  readonly lowered = new Set<string>();
  private readonly files = new FileSieve();
  private readonly disabled: DisabledFiles;
  private readonly typeScript: TypeScript;
  private config: BuildOptions = {};
  private hasNet = true;

  constructor(
    private readonly build: PluginBuild,
    private readonly settings: BundlerSettings,
    private readonly isServed: boolean,
  ) {
    this.typeScript = new TypeScript(build.esbuild, () => this.config);
    this.disabled = new DisabledFiles(build);
    build.onStart(() => {
      this.disabled.forget();
      this.lowered.clear();
      this.typeScript.forget();
    });
  }

  /** Call this when the options are final. Files that no plugin loads are loaded through `last`. */
  start(config: BuildOptions, last: PluginBuild | undefined): void {
    this.config = config;
    this.hasNet = !this.isServed && (config.write === false || Object.isExtensible(this.build.initialOptions));
    last?.onLoad({ filter: scriptFilter(config), namespace: "file" }, (file) => this.load(file));
  }

  /** Gives another plugin an `onLoad` whose answers are lowered. */
  adapt(other: PluginBuild): PluginBuild {
    const onLoad: PluginBuild["onLoad"] = (filter, callback) =>
      other.onLoad(filter, async (file) => {
        if (file.namespace === "file") this.disabled.noteLoading(file.path);
        const loaded = await callback(file);
        if (loaded?.contents === undefined || loaded.contents === null) return loaded;
        const loader = loaded.loader === "default" ? loaderOf(file.path, this.config) : (loaded.loader ?? "js");
        const ours = languageFor(loader) && (await this.lower(textOf(loaded.contents), loader, file));
        if (!ours) return loaded;
        const [errors, warnings] = (["errors", "warnings"] as const).map((kind) => [
          ...(loaded[kind] ?? []),
          ...(ours[kind] ?? []),
        ]);
        return { ...loaded, ...ours, errors, warnings };
      });
    return { ...other, onLoad };
  }

  /** No hook sees standard input. What cannot be lowered without a word is left to the net, which can report it. */
  async lowerStandardInput(stdin: StdinOptions): Promise<BuildOptions> {
    const place = { path: resolve(stdin.resolveDir ?? "", stdin.sourcefile ?? "<stdin>"), namespace: "" };
    const ours = await this.lower(textOf(stdin.contents ?? ""), stdin.loader ?? "js", place);
    return ours?.contents && !ours.warnings?.length ? { stdin: { ...stdin, contents: ours.contents } } : {};
  }

  private async load(file: OnLoadArgs): Promise<OnLoadResult | undefined> {
    this.disabled.noteLoading(file.path);
    const loader = loaderOf(file.path, this.config);
    const language = languageFor(loader);
    // An import with a `type` asks for data.
    if (!language || file.with?.type || !this.settings.accepts(file.path)) return undefined;
    const code = this.files.read(file.path, (text) => needsLowering(text, this.settings.options, language));
    const { bundle, platform = "browser" } = this.config;
    if (code === undefined || (bundle && platform === "browser" && (await this.disabled.has(file.path))))
      return undefined;
    return this.lower(code, loader, file);
  }

  private async lower(code: string, loader: Loader | undefined, place: Place): Promise<OnLoadResult | undefined> {
    const language = languageFor(loader);
    const { options, accepts } = this.settings;
    if (!language || !accepts(place.path) || !needsLowering(code, options, language)) return undefined;
    const job = await this.jobFor(place, language);
    let { lowered, refusal } = lowerModule(code, job);
    if (refusal?.code === "undone-decorator" && this.isServed) {
      const compiled = await this.typeScript.compile(code, loader as Loader, place.path);
      if (compiled)
        ({ lowered, refusal } = lowerModule(compiled, { ...job, language: "js", options, variant: "compiled" }));
    }
    // esbuild reports what it cannot read either, and compiles decorators.
    const canWait = refusal?.code === "invalid-syntax" || (refusal?.code === "undone-decorator" && this.hasNet);
    if (refusal && !canWait) return { errors: [{ text: refusal.message }] };
    if (!lowered) return undefined;
    this.lowered.add(place.path);
    const warnings = lowered.warnings.filter((warning) => !NO_CONCERN.includes(warning.code));
    return { contents: lowered.code, loader, warnings: warnings.map((warning) => ({ text: formatWarning(warning) })) };
  }

  private async jobFor(place: Place, language: Language): Promise<Job> {
    const { bundle, format, sourcemap } = this.config;
    const { options } = this.settings;
    const asks = language !== "js" && !options.publicFields;
    // Standard input has no namespace, and stands for a file.
    const isFile = place.namespace === "file" || !place.namespace;
    return {
      filename: isFile ? place.path : `${place.namespace}:${place.path}`,
      language,
      options: asks ? { ...options, publicFields: await this.typeScript.askAboutFields(place) } : options,
      helpersFrom: await this.helpersFor(place),
      scriptGoal: bundle || format ? "commonjs" : "script",
      map: sourcemap ? "joined" : "none",
    };
  }

  private async helpersFor({ path, namespace }: Place): Promise<string | undefined> {
    const { bundle, format, plugins = [] } = this.config;
    const { runtime } = this.settings.options;
    if (runtime === "import") return bundle || format !== "iife" ? RUNTIME_MODULE : undefined;
    if (runtime === "inline" || !bundle) return undefined;
    if (plugins.length <= 1) return SHARED_HELPERS;
    // An earlier plugin may take every import for external. Standard input is lowered before that can be asked.
    if (!namespace) return undefined;
    const request = { importer: path, namespace, resolveDir: dirname(path), kind: "import-statement" } as const;
    return (await this.build.resolve(SHARED_HELPERS, request)).namespace === HELPERS_NAMESPACE
      ? SHARED_HELPERS
      : undefined;
  }
}
