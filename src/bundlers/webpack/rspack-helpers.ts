/** How a module asks Rspack for the shared helpers. */
import { relative } from "node:path";

/**
 * A module that is no file needs a scheme. Our loader fills it, and `-!` keeps the others off. The name before `!=!`
 * makes the request look like a file's, so that no rule for packages takes it for an external.
 */
export const HELPERS_REQUEST = "./__private_helpers__!=!-!data:text/x-private-helpers,module";
export const HELPERS_NAME = /[\\/]__private_helpers__$/;

/** The name becomes the module's id, so it must lead to the same place from every folder. */
export function helpersRequestIn(folder: string, root: string): string | undefined {
  const path = relative(folder, root).replace(/\\/g, "/");
  // These would be read as syntax of the request, or are in the name of another drive.
  if (/[!#?:]/.test(path)) return undefined;
  return path ? `./${path}${HELPERS_REQUEST.slice(1)}` : HELPERS_REQUEST;
}
