/** What the main entry gives, to `require` and `import` alike. */
import "./common/supported-node.js";
import type { Options } from "./common/options.js";
import { type BabelApi, createPlugin } from "./plugin/index.js";

export type { DiagnosticCode, Position, Warning } from "./common/diagnostics.js";
export type { ClassFields, Options, PublicFields, Runtime, Storage } from "./common/options.js";
export type { SourceError } from "./standalone/errors.js";
export type { SourceMap } from "./standalone/maps/source-maps.js";
export type { SourceType } from "./standalone/parse.js";
export { type TransformOptions, type TransformResult, transform } from "./standalone/transform.js";

/** The Babel plugin. Its type leaves Babel's own out, so that users of `transform()` need not install them. */
export function plugin(api: object, options?: Options): { name?: string; visitor: object } {
  return createPlugin(api as BabelApi, options);
}
