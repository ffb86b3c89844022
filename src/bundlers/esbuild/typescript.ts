/** esbuild shows a plugin TypeScript, and only a build of its own finds the tsconfig.json that says what that means. */
import { dirname } from "node:path";
import type { BuildOptions, Loader, OnLoadArgs, PluginBuild } from "esbuild";
import type { PublicFields } from "../../common/options.js";
import { FIELD_PROBE, fieldsIn } from "../core/fields.js";

const READING = ["absWorkingDir", "preserveSymlinks", "tsconfig", "tsconfigRaw"] as const;
const JSX = ["jsx", "jsxDev", "jsxFactory", "jsxFragment", "jsxImportSource", "jsxSideEffects"] as const;

export class TypeScript {
  /** esbuild goes by the tsconfig.json nearest to a file's folder. */
  private readonly fieldsByFolder = new Map<string, Promise<PublicFields>>();

  constructor(
    private readonly esbuild: PluginBuild["esbuild"],
    private readonly config: () => BuildOptions,
  ) {}

  /** A tsconfig.json may change between two builds. */
  forget(): void {
    this.fieldsByFolder.clear();
  }

  askAboutFields({ path, namespace }: Pick<OnLoadArgs, "path" | "namespace">): Promise<PublicFields> {
    const file = namespace === "file" ? path : undefined;
    const folder = file ? dirname(file) : "";
    const answer =
      this.fieldsByFolder.get(folder) ??
      this.buildAlone(FIELD_PROBE, "ts", file, { target: this.config().target }).then((text) => fieldsIn(text ?? ""));
    this.fieldsByFolder.set(folder, answer);
    return answer;
  }

  /** Compiles a module's decorators, which must come before its private members. It is for where no output pass can. */
  compile(code: string, loader: Loader, path: string): Promise<string | undefined> {
    const own = { supported: { decorators: false }, sourcemap: "inline", legalComments: "inline" } as const;
    return this.buildAlone(code, loader, path, { ...this.optionsNamed([...JSX, "keepNames"]), ...own });
  }

  /** Builds a text in a file's place. Its errors come again in the real build. */
  private async buildAlone(
    contents: string,
    loader: Loader,
    path: string | undefined,
    options: BuildOptions,
  ): Promise<string | undefined> {
    const replacement = {
      name: "replacement",
      setup: ({ onLoad }: PluginBuild) => onLoad({ filter: /^/ }, () => ({ contents, loader })),
    };
    const input = path
      ? { entryPoints: [path], outdir: dirname(path), plugins: [replacement] }
      : { stdin: { contents, loader } };
    const quietly = { write: false, allowOverwrite: true, logLevel: "silent" } as const;
    const result = await this.esbuild
      .build({ ...this.optionsNamed(READING), ...input, ...options, ...quietly })
      .catch(() => undefined);
    return result?.outputFiles?.[0]?.text;
  }

  /** An older esbuild refuses an option that it does not know, even with no value. */
  private optionsNamed(names: readonly (keyof BuildOptions)[]): BuildOptions {
    return Object.fromEntries(
      Object.entries(this.config()).filter(([name]) => names.includes(name as keyof BuildOptions)),
    );
  }
}
