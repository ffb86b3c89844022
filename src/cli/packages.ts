/** Tells from a path which installed package a file belongs to. */
import { basename, join, resolve } from "node:path";
import { realLocation } from "../paths/disk.js";
import { isInside, slashed, upFrom } from "../paths/spelling.js";

export interface Package {
  name: string;
  folder: string;
}

/** The innermost package on a path. A folder such as `.vite` or `.cache` is none. */
export function packageOf(path: string): Package | undefined {
  const [, folder, name] = /^((?:.*\/)?node_modules\/((?:@[^/]+\/)?[^./@][^/]*))\//.exec(slashed(path)) ?? [];
  if (!folder || !name) return undefined;
  // webpack's URLs lead from the project's folder.
  return { name, folder: folder.replace(/^[a-z][\w+.-]+:.*?\/(?=(\.\.\/)*node_modules\/)/i, "") };
}

/** Those of `names`, each a package or a scope, that hold a file. Its path must be real, so a linked workspace is in none. */
export function namesHolding(real: string, names: string[]): string[] {
  const own = packageOf(real)?.name;
  return names.filter((name) => `${own ?? ""}/`.startsWith(`${name}/`));
}

/**
 * `node_modules` may be a link to a folder of another name, such as a cache. This gives the path that a real one would
 * have without that, given some `paths` that end at such links or lead through them.
 */
export function installedPaths(paths: string[]): (real: string) => string {
  const renamed = paths
    .flatMap((path) => upFrom(resolve(path)))
    .filter((path) => basename(path) === "node_modules")
    .map((path) => realLocation(path))
    .filter((real) => basename(real) !== "node_modules")
    .sort((first, second) => second.length - first.length);
  return (real) => {
    const folder = renamed.find((each) => isInside(real, each));
    return folder ? join(folder, "node_modules", real.slice(folder.length)) : real;
  };
}
