/** The `/loader` entry, which Rspack's plugin uses too. */
import type { LoaderContext } from "webpack";
import { checkOptions, type Options, optionRules } from "../../common/options.js";
import { lowerContent } from "./lower.js";
import { forWebpack4, leaveFieldsForLater } from "./webpack4.js";

type LoaderResult = Parameters<LoaderContext<Options>["callback"]>;

/** The content is bytes, so that an asset passes unharmed. */
export function loader(
  this: LoaderContext<Options>,
  content: Buffer,
  map: LoaderResult[2],
  meta: LoaderResult[3],
): void {
  const { query, resource, loaderIndex, loaders, sourceMap, _compiler, _module } = this;
  // webpack 4 has no `getOptions`.
  const given = typeof query === "string" ? parseQuery(query) : query;
  checkOptions(given, optionRules);
  // thread-loader's workers have no module.
  const isScript = _module?.type?.startsWith("javascript/") ?? true;
  const isWebpack4 = Boolean(_compiler?.hooks && !_compiler.webpack);
  const later = loaders.slice(0, loaderIndex);
  const input = {
    content,
    map,
    resource,
    wasLoaded: loaderIndex < loaders.length - 1,
    wantsMap: Boolean(sourceMap),
    // That loader looks only at the comment. After any other, an inline map might stay in the bundle.
    needsMapComment: later.some(({ path }) => /[\\/]source-map-loader[\\/]/.test(path)),
  };
  const options = isScript && isWebpack4 && !later.length ? forWebpack4(given, content, _module) : given;
  const lowered = isScript ? lowerContent(input, options) : undefined;
  if (isWebpack4 && later.length && lowered?.code !== undefined) leaveFieldsForLater(_module);
  for (const warning of lowered?.warnings ?? []) this.emitWarning(withoutStack(warning));
  if (lowered?.error) this.callback(withoutStack(lowered.error));
  else if (lowered?.code === undefined) this.callback(null, content, map, meta);
  else this.callback(null, lowered.code, lowered.map as LoaderResult[2]);
}

const parseQuery = (query: string): Options =>
  query.startsWith("?{") ? JSON.parse(query.slice(1)) : Object.fromEntries(new URLSearchParams(query));

const withoutStack = (message: string): Error => Object.assign(new Error(message), { hideStack: true, stack: "" });
