/** Lowers modules as esbuild loads them. What `serve()` sends comes from esbuild's memory, which no later hook can change. */
import { resolve } from "node:path";
import type { BuildOptions, Loader, OnLoadArgs, OnLoadResult, PluginBuild, StdinOptions } from "esbuild";
import type { Dialect } from "../../common/dialect.js";
import type { Options } from "../../common/options.js";
import { FileCache, readIfThere } from "../core/files.js";
import { lowerModule, type ModuleJob, needsLowering } from "../core/modules.js";
import type { BundlerSettings } from "../core/options.js";
import type { BundledModule } from "../core/origins.js";
import { DisabledFiles } from "./disabled.js";
import { dialectFor, loaderOf, scriptFilter } from "./loaders.js";
import { TypeScript } from "./typescript.js";

type ModuleId = Pick<OnLoadArgs, "path" | "namespace"> & { suffix?: string };

/** Standard input has no namespace, and stands for a file. */
const nameOf = ({ path, namespace }: ModuleId): string =>
  namespace === "file" || !namespace ? path : `${namespace}:${path}`;

/** esbuild makes `#size` of `accessor size`. */
const AUTO_ACCESSOR = /\baccessor[ \t]+(?!(?:as|in|instanceof|of|satisfies)\b)(?=[\w$])/g;

const textOf = (contents: string | Uint8Array): string =>
  typeof contents === "string" ? contents : Buffer.from(contents).toString();

export class ModuleLoader {
  /** The current build's modules that we are done with or have left out, by the absolute form of their name in the metafile. */
  private readonly seen = new Map<string, "done" | { path: string; code?: string }>();
  private readonly files = new FileCache();
  private readonly disabled: DisabledFiles;
  private readonly typeScript: TypeScript;
  private config: BuildOptions = {};
  private hasOutputPass = true;

  constructor(
    private readonly build: PluginBuild,
    private readonly settings: BundlerSettings,
    private readonly isServed: boolean,
  ) {
    this.typeScript = new TypeScript(build.esbuild, () => this.config);
    this.disabled = new DisabledFiles(build);
    build.onStart(() => {
      this.disabled.forget();
      this.seen.clear();
      this.typeScript.forget();
    });
  }

  /** Call this when the options are final. Files that no plugin loads are loaded through `last`. */
  start(config: BuildOptions, last: PluginBuild | undefined): void {
    this.config = config;
    this.hasOutputPass = !this.isServed && (config.write === false || Object.isExtensible(this.build.initialOptions));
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
        const ours = dialectFor(loader) && (await this.lower(textOf(loaded.contents), loader, file));
        if (!ours) return loaded;
        const [errors, warnings] = (["errors", "warnings"] as const).map((kind) => [
          ...(loaded[kind] ?? []),
          ...(ours[kind] ?? []),
        ]);
        return { ...loaded, ...ours, errors, warnings };
      });
    return { ...other, onLoad };
  }

  /** No hook sees standard input. We cannot report problems here, so input that has any is left to the output pass. */
  async lowerStandardInput(stdin: StdinOptions): Promise<BuildOptions> {
    const id = { path: resolve(stdin.resolveDir ?? "", stdin.sourcefile ?? "<stdin>"), namespace: "" };
    const ours = await this.lower(textOf(stdin.contents ?? ""), stdin.loader ?? "js", id);
    return ours?.contents && !ours.warnings?.length ? { stdin: { ...stdin, contents: ours.contents } } : {};
  }

  /** The scripts among an output's inputs that are still as they were loaded. */
  unloweredAmong(inputs: string[] = [...this.seen.keys()]): BundledModule[] {
    return inputs.flatMap((input) => {
      const module = this.seen.get(input) ?? (dialectFor(loaderOf(input, this.config)) && { path: input });
      if (typeof module !== "object") return [];
      return { path: module.path, code: (module.code ?? readIfThere(module.path)).replace(AUTO_ACCESSOR, "#") };
    });
  }

  private keyOf(id: ModuleId): string {
    return resolve(this.config.absWorkingDir ?? "", nameOf(id) + (id.suffix ?? ""));
  }

  private accepts(id: ModuleId, code?: string): boolean {
    const isAccepted = this.settings.accepts(id.path);
    if (!isAccepted) this.seen.set(this.keyOf(id), { path: id.path, code });
    return isAccepted;
  }

  private async load(file: OnLoadArgs): Promise<OnLoadResult | undefined> {
    this.disabled.noteLoading(file.path);
    const loader = loaderOf(file.path, this.config);
    const dialect = dialectFor(loader);
    // An import with a `type` asks for data.
    if (!dialect || file.with?.type || !this.accepts(file)) return undefined;
    const code = this.files.read(file.path, (text) => needsLowering(text, this.settings.options, dialect));
    const { bundle, platform = "browser" } = this.config;
    if (code === undefined || (bundle && platform === "browser" && (await this.disabled.has(file.path))))
      return undefined;
    return this.lower(code, loader, file);
  }

  private async lower(code: string, loader: Loader | undefined, id: ModuleId): Promise<OnLoadResult | undefined> {
    const dialect = dialectFor(loader);
    const { options, needsOrigins } = this.settings;
    if (!dialect || !this.accepts(id, code) || !needsLowering(code, options, dialect)) return undefined;
    const job = await this.jobFor(id, dialect);
    const next = { reportsSyntax: true, compilesDecorators: this.hasOutputPass, lacksMetadata: true };
    let verdict = lowerModule(code, job, next);
    // A decorator's key becomes a string when it is compiled, and `mangleProps` would then miss it.
    if (verdict.obstacle === "undone-decorator" && (this.isServed || (needsOrigins && !this.config.mangleProps))) {
      const compiled = await this.typeScript.compile(code, loader as Loader, id.path);
      if (compiled)
        verdict = lowerModule(
          compiled,
          {
            ...job,
            dialect: "js",
            options: { ...job.options, publicFields: options.publicFields },
            variant: "compiled",
          },
          next,
        );
    }
    const { lowered, warnings, error } = verdict;
    if (error) return { errors: [{ text: error }] };
    if (!verdict.obstacle) this.seen.set(this.keyOf(id), "done");
    return lowered && { contents: lowered.code, loader, warnings: warnings.map((text) => ({ text })) };
  }

  private async jobFor(id: ModuleId, dialect: Dialect): Promise<ModuleJob> {
    const { bundle, format, sourcemap } = this.config;
    // An unbundled script has no way to import.
    const options: Options = { ...this.settings.options, ...(!bundle && format === "iife" && { runtime: "inline" }) };
    const asks = dialect !== "js" && !options.publicFields;
    return {
      filename: nameOf(id),
      dialect,
      options: asks ? { ...options, publicFields: await this.typeScript.askAboutFields(id) } : options,
      scriptGoal: bundle || format ? "commonjs" : "script",
      map: sourcemap ? "joined" : "none",
    };
  }
}
