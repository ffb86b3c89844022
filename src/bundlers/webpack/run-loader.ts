/** What the public loader and the one that serves Rspack's plugin share. */
import type { LoaderContext } from "webpack";
import { lowerContent, type Way } from "./lower.js";
import { forWebpack4, leaveFieldsForLater } from "./webpack4.js";

export type Context = LoaderContext<object>;
export type Answer = Parameters<Context["callback"]>;

/** The content is bytes, so that an asset passes unharmed. */
export function runLoader(context: Context, way: Way, content: Buffer, map: Answer[2], meta: Answer[3]): void {
  const { resource, loaderIndex, loaders, sourceMap, _compiler, _module } = context;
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
  const options = isScript && isWebpack4 && !later.length ? forWebpack4(way.options, content, _module) : way.options;
  const lowered = isScript ? lowerContent(input, { ...way, options }) : undefined;
  if (isWebpack4 && later.length && lowered?.code !== undefined) leaveFieldsForLater(_module);
  for (const warning of lowered?.warnings ?? []) context.emitWarning(withoutStack(warning));
  if (lowered?.error) context.callback(withoutStack(lowered.error));
  else if (lowered?.code === undefined) context.callback(null, content, map, meta);
  else context.callback(null, lowered.code, lowered.map as Answer[2]);
}

export function withoutStack(message: string): Error {
  return Object.assign(new Error(message), { hideStack: true, stack: "" });
}
