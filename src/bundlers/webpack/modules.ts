/**
 * Lowers webpack's modules between their loaders and the parser. It adds no loader: that would change a module's id,
 * turn off webpack's own CSS and WebAssembly, and miss the requests that start with `!!`.
 */
import { types } from "node:util";
import type { Compilation, Compiler, NormalModule } from "webpack";
import { RUNTIME_MODULE } from "../../common/options.js";
import { type BundlerSettings, PLUGIN_NAME } from "../core/options.js";
import { needsOwnRuntime, RUNTIME_PATH } from "../core/runtime.js";
import { lowerContent, pathOf } from "./lower.js";
import { problem } from "./problems.js";
import { forWebpack4 } from "./webpack4.js";

/** The content, its map, and what else the last loader gave. */
type Result = [content: string | Buffer, map?: unknown, meta?: unknown];
type Process = (result: Result, module: NormalModule) => Result;

export function lowerModules(compiler: Compiler, { options, accepts }: BundlerSettings): void {
  const isWebpack4 = !compiler.webpack;

  const process: Process = (result, module) => {
    const [content, map] = result;
    const { resource = "", type } = module;
    const isText = typeof content === "string" || Buffer.isBuffer(content);
    if (!isText || !type.startsWith("javascript/") || !accepts(pathOf(resource))) return result;
    const [wasLoaded, wantsMap] = [module.loaders.length > 0, Boolean(module.useSourceMap)];
    const lowered = lowerContent(
      // webpack only strips types, so their fields are defined.
      { content, map, resource, wasLoaded, wantsMap, typedFields: "define" },
      isWebpack4 ? forWebpack4(options, content, module) : options,
    );
    for (const text of lowered.warnings) report(module, "warnings", problem(compiler, text));
    if (lowered.error) report(module, "errors", problem(compiler, lowered.error));
    return lowered.code === undefined ? result : [lowered.code, lowered.map];
  };

  const patched = new WeakSet<object>();
  compiler.hooks.compilation.tap(PLUGIN_NAME, (compilation: Compilation) => {
    const hook = compiler.webpack?.NormalModule.getCompilationHooks(compilation).processResult;
    // webpack finds these hooks by the compilation's identity. Those of a proxy, as a timing plugin gives us, never run.
    if (hook && !types.isProxy(compilation)) return hook.tap(PLUGIN_NAME, process as never);
    compilation.hooks.buildModule.tap(PLUGIN_NAME, (module) => {
      if (!("createSource" in module) || patched.has(module)) return;
      patched.add(module);
      processInCreateSource(module as NormalModule, process, isWebpack4 ? 0 : 1);
    });
  });
  if (needsOwnRuntime(options) || isWebpack4) resolveRuntime(compiler, isWebpack4);
}

/** Where no `processResult` hook serves, the last loader's result goes straight into this method. */
function processInCreateSource(module: NormalModule, process: Process, contentIndex: number): void {
  const createSource = module.createSource as (...values: unknown[]) => unknown;
  const value = (...values: unknown[]): unknown => {
    const given: Result = [values[contentIndex] as string, values[2]];
    const result = process(given, module);
    [values[contentIndex], values[2]] = result;
    // webpack is about to store the syntax tree that a loader may have passed on, which is of the old text.
    const drop = (): void => void Object.defineProperty(module, "_ast", { value: null, writable: true });
    if (result !== given) Object.defineProperty(module, "_ast", { set: drop, configurable: true });
    return createSource.apply(module, values);
  };
  Object.defineProperty(module, "createSource", { value, configurable: true, writable: true });
}

function report(module: NormalModule, kind: "errors" | "warnings", error: Error): void {
  if (typeof module.addError !== "function") (module as unknown as Record<string, Error[]>)[kind]?.push(error);
  else module[kind === "errors" ? "addError" : "addWarning"](error as never);
}

/** `externals` is asked about the request as it is written, so it can still leave the runtime outside. */
function resolveRuntime(compiler: Compiler, isWebpack4: boolean): void {
  // `-!` keeps off the loaders, which might add polyfills to it.
  const request = `-!${isWebpack4 ? RUNTIME_PATH : RUNTIME_PATH.replace(/#/g, "\0#")}`;
  compiler.hooks.normalModuleFactory.tap(PLUGIN_NAME, ({ hooks }) => {
    hooks.beforeResolve.tap(PLUGIN_NAME, (data) => {
      if (data?.request === RUNTIME_MODULE) data.request = request;
    });
    // A resolver plugin may limit what the user's files import. In webpack 5 `externals` must see the issuer first.
    (hooks.resolve ?? hooks.beforeResolve).tap(PLUGIN_NAME, (data) => {
      if (data?.request === request) data.contextInfo = { ...data.contextInfo, issuer: "" };
    });
  });
}
