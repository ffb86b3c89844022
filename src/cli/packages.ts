/** Tells from a path which installed package a file belongs to. */
import { sep } from "node:path";

export interface Package {
  name: string;
  folder: string;
}

/** The innermost package on a path. A folder such as `.vite` or `.cache` is none. */
export function packageOf(path: string): Package | undefined {
  const [, folder, name] =
    /^((?:.*\/)?node_modules\/((?:@[^/]+\/)?[^./@][^/]*))\//.exec(path.split(sep).join("/")) ?? [];
  if (!folder || !name) return undefined;
  // webpack's URLs lead from the project's folder.
  return { name, folder: folder.replace(/^[a-z][\w+.-]+:.*?\/(?=(\.\.\/)*node_modules\/)/i, "") };
}

/** Those of `names`, each a package or a scope, that hold a file. Its path must be real, so a linked workspace is in none. */
export function namesHolding(real: string, names: string[]): string[] {
  const own = packageOf(real)?.name;
  return names.filter((name) => `${own ?? ""}/`.startsWith(`${name}/`));
}
