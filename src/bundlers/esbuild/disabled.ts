/**
 * `"browser": { "./server.js": false }` in a package.json makes a module empty. esbuild offers such a file to `onLoad`
 * like any other, and an answer would bring it back.
 */
import { dirname, join } from "node:path";
import type { PluginBuild } from "esbuild";
import { readIfThere } from "../core/files.js";

export class DisabledFiles {
  /** A module is loaded after its importer, whose package may be the one that disables it. */
  private readonly folders = new Set<string>();
  private readonly byFolder = new Map<string, Promise<string[]>>();

  constructor(private readonly build: PluginBuild) {}

  forget(): void {
    this.folders.clear();
    this.byFolder.clear();
  }

  noteLoading(path: string): void {
    this.folders.add(dirname(path));
  }

  /** It may say yes to a file that another package imports as it is. The output pass lowers that. */
  async has(path: string): Promise<boolean> {
    for (const folder of this.folders) {
      if (!this.byFolder.has(folder)) this.byFolder.set(folder, this.disabledIn(folder));
      // A set's loop also visits what is added to it.
      this.folders.add(dirname(folder));
    }
    return (await Promise.all(this.byFolder.values())).some((paths) => paths.includes(path));
  }

  private async disabledIn(resolveDir: string): Promise<string[]> {
    const names = disabledNames(readIfThere(join(resolveDir, "package.json")));
    const requests = names.flatMap((name) => (name.startsWith(".") ? [name] : [name, `./${name}`]));
    const kinds = ["import-statement", "require-call"] as const;
    const found = requests.flatMap((request) => kinds.map((kind) => this.build.resolve(request, { resolveDir, kind })));
    return (await Promise.all(found)).map(({ path }) => path);
  }
}

function disabledNames(manifest: string): string[] {
  try {
    const { browser = {} } = manifest.includes('"browser"') ? JSON.parse(manifest) : {};
    return Object.keys(browser).filter((name) => browser[name] === false);
  } catch {
    return [];
  }
}
