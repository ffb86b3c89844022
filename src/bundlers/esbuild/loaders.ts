/** Which files esbuild reads as scripts, by the rules of its `loader` option. */
import { basename } from "node:path";
import type { BuildOptions, Loader } from "esbuild";
import type { Dialect } from "../../common/dialect.js";

export function dialectFor(loader: Loader | undefined): Dialect | undefined {
  return loader === "ts" || loader === "tsx" ? loader : loader === "js" || loader === "jsx" ? "js" : undefined;
}

/** esbuild takes the longest extension that has a loader. */
export function loaderOf(path: string, { loader = {} }: BuildOptions): Loader | undefined {
  const [given] = Object.keys(loader)
    .filter((extension) => path.endsWith(extension) && (extension || !basename(path).includes(".")))
    .sort((one, other) => other.length - one.length);
  return given === undefined ? (/\.[cm]?([jt]sx?)$/.exec(path)?.[1] as Loader | undefined) : loader[given];
}

/** Each file that passes costs a message between two processes. */
export function scriptFilter({ loader = {} }: BuildOptions): RegExp {
  const added = Object.keys(loader).filter((extension) => dialectFor(loader[extension]));
  const endings = added.map((extension) => `|${extension.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")}`);
  return new RegExp(`(?:\\.[cm]?[jt]sx?${endings.join("")})$`);
}
