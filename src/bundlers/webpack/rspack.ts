/**
 * Rspack shows a module's text only to a loader, and a loader is part of the module's id and costs a call into
 * JavaScript. So only the files that have private syntax on disk get one. What a loader generates falls to the net.
 */
import type { Compiler } from "webpack";
import { RUNTIME_MODULE } from "../../common/options.js";
import { FileSieve } from "../core/files.js";
import { RUNTIME_PATH } from "../core/helpers.js";
import { languageOf, needsLowering } from "../core/modules.js";
import { type BundlerSettings, PLUGIN_NAME } from "../core/options.js";
import { SCRIPT } from "./lower.js";
import { HELPERS_NAME, HELPERS_REQUEST } from "./rspack-helpers.js";

const COMPONENT = /\.(vue|svelte)$/i;

export function lowerRspackModules(
  compiler: Compiler,
  { options, accepts }: BundlerSettings,
  helpersFrom: (shared: string) => string | undefined,
): void {
  const files = new FileSieve();
  /** Rspack asks about a file once for each import of it. */
  const answers = new Map<string, boolean>();
  compiler.hooks.thisCompilation.tap(PLUGIN_NAME, () => answers.clear());

  function hasPrivateSyntax(path: string): boolean {
    const passes = (text: string): boolean =>
      (SCRIPT.test(path) ? [text] : scriptsIn(text)).some((code) => needsLowering(code, options, languageOf(path)));
    return (SCRIPT.test(path) || COMPONENT.test(path)) && accepts(path) && files.read(path, passes) !== undefined;
  }

  function test(path: string): boolean {
    const answer = answers.get(path) ?? hasPrivateSyntax(path);
    answers.set(path, answer);
    return answer;
  }

  const loader = require.resolve("./rspack-loader.cjs");
  const way = {
    options,
    // Other plugins may yet add to `externals`.
    get helpersFrom() {
      return helpersFrom(HELPERS_REQUEST);
    },
  };
  const { module, resolve } = compiler.options;
  // Post loaders run after all others.
  module.rules.push(
    { enforce: "post", test, loader, options: { way } },
    { enforce: "post", test: HELPERS_NAME, type: "javascript/esm", loader, sideEffects: false },
  );
  // The request keeps its name, so `externals` can still leave the runtime outside.
  resolve.alias = { ...resolve.alias, [`${RUNTIME_MODULE}$`]: RUNTIME_PATH };
}

function scriptsIn(component: string): string[] {
  return Array.from(component.matchAll(/<script\b[^>]*>(.*?)<\/script/gis), (match) => match[1] as string);
}
