/**
 * Rspack shows a module's text only to a loader, and a loader is part of the module's id and costs a call into
 * JavaScript. So only the files that have private syntax on disk get one. What a loader generates falls to the output pass.
 */
import type { Compiler } from "webpack";
import { dialectOf } from "../../common/dialect.js";
import { RUNTIME_MODULE } from "../../common/options.js";
import { FileCache } from "../core/files.js";
import { needsLowering } from "../core/modules.js";
import { type BundlerSettings, PLUGIN_NAME } from "../core/options.js";
import { needsOwnRuntime, RUNTIME_PATH } from "../core/runtime.js";
import { isScriptFile } from "./lower.js";

const COMPONENT = /\.(vue|svelte)$/i;

export function lowerRspackModules(compiler: Compiler, { options, accepts }: BundlerSettings): void {
  const files = new FileCache();
  /** Rspack asks about a file once for each import of it. */
  const answers = new Map<string, boolean>();
  compiler.hooks.thisCompilation.tap(PLUGIN_NAME, () => answers.clear());

  function hasPrivateSyntax(path: string): boolean {
    const passes = (text: string): boolean =>
      (isScriptFile(path) ? [text] : scriptsIn(text)).some((code) => needsLowering(code, options, dialectOf(path)));
    return (isScriptFile(path) || COMPONENT.test(path)) && accepts(path) && files.read(path, passes) !== undefined;
  }

  function test(path: string): boolean {
    const answer = answers.get(path) ?? hasPrivateSyntax(path);
    answers.set(path, answer);
    return answer;
  }

  const { module, resolve } = compiler.options;
  // Post loaders run after all others.
  module.rules.push({ enforce: "post", test, loader: require.resolve("../loader.cjs"), options });
  // The request keeps its name, so `externals` can still leave the runtime outside.
  if (needsOwnRuntime(options)) resolve.alias = { ...resolve.alias, [`${RUNTIME_MODULE}$`]: RUNTIME_PATH };
}

function scriptsIn(component: string): string[] {
  return Array.from(component.matchAll(/<script\b[^>]*>(.*?)<\/script/gis), (match) => match[1] as string);
}
