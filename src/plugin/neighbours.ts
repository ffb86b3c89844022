/** What the other plugins of a Babel run mean for us. */
import type { BabelFile } from "@babel/core";
import type { Host } from "../lower/host.js";

export const PLUGIN_NAME = "downlevel-private";

export interface Neighbours {
  /** One of Babel's class plugins that is listed before us, and would reach each class first. */
  earlierClassPlugin: string | undefined;
  typeOnlyFields: Host["typeOnlyFields"];
  /** The output is ES5, so nothing that we add at the end may be newer. */
  lowersBlockScope: boolean;
}

const CLASS_PLUGIN =
  /^(transform|proposal)-(class-properties|class-static-block|private-methods|private-property-in-object|classes)$/;
const TYPE_STRIPPER = /^transform-(typescript|flow-strip-types)$/;

export function surveyNeighbours(file: BabelFile, babelVersion: string): Neighbours {
  const plugins = (file.opts.plugins ?? []) as { key?: string; options?: { allowDeclareFields?: boolean } }[];
  const keys = plugins.map(({ key }) => key ?? "");
  const strippers = plugins.filter(({ key }) => TYPE_STRIPPER.test(key ?? ""));
  // Babel 8 has no such option: it always keeps these fields.
  const keepsFields = strippers.every(({ options }) => options?.allowDeclareFields ?? !babelVersion.startsWith("7."));
  return {
    earlierClassPlugin: keys.slice(0, Math.max(keys.indexOf(PLUGIN_NAME), 0)).find((key) => CLASS_PLUGIN.test(key)),
    typeOnlyFields: !strippers.length ? "keep" : keepsFields ? "define" : "drop",
    lowersBlockScope: keys.includes("transform-block-scoping"),
  };
}
