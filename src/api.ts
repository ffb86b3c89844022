/** What the main entry gives, to `require` and `import` alike. */
import type { Options } from "./options.js";
import { type BabelApi, createPlugin } from "./plugin/index.js";

export { transform } from "./standalone/transform.js";

/** The Babel plugin. Its type leaves Babel's own out, so that users of `transform()` need not install them. */
export function plugin(api: object, options?: Options): { name?: string; visitor: object } {
  return createPlugin(api as BabelApi, options);
}
