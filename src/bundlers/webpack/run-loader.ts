/** What the public loader and the one that serves Rspack's plugin share. */
import type { LoaderContext } from "webpack";
import { lowerContent, type Way } from "./lower.js";

export type Context = LoaderContext<object>;
export type Answer = Parameters<Context["callback"]>;

/** The content is bytes, so that an asset passes unharmed. */
export function runLoader(context: Context, way: Way, content: Buffer, map: Answer[2], meta: Answer[3]): void {
  const { resource, loaderIndex, loaders, sourceMap } = context;
  // thread-loader's workers have no module.
  const isScript = context._module?.type?.startsWith("javascript/") ?? true;
  const input = { content, map, resource, wasLoaded: loaderIndex < loaders.length - 1, wantsMap: Boolean(sourceMap) };
  const lowered = isScript ? lowerContent(input, way) : undefined;
  for (const warning of lowered?.warnings ?? []) context.emitWarning(withoutStack(warning));
  if (lowered?.error) context.callback(withoutStack(lowered.error));
  else if (lowered?.code === undefined) context.callback(null, content, map, meta);
  else context.callback(null, lowered.code, lowered.map as Answer[2]);
}

export function withoutStack(message: string): Error {
  return Object.assign(new Error(message), { hideStack: true, stack: "" });
}
