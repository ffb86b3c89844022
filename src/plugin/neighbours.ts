/** What the other plugins of a Babel run mean for us. */
import type { BabelFile } from "@babel/core";
import type * as t from "@babel/types";
import { mentionsFlow } from "../common/dialect.js";
import type { Host } from "../lower/host.js";
import { constantKey, decoratorsOf } from "../tree/shapes.js";

export const PLUGIN_NAME = "downlevel-private";

interface Plugin {
  key?: string;
  options?: { allowDeclareFields?: boolean; requireDirective?: boolean };
}

const CLASS_PLUGIN =
  /^(transform|proposal)-(class-properties|class-static-block|private-methods|private-property-in-object|classes)$/;

// @babel/helper-create-class-features-plugin keeps these bit sets on the file, for all the plugins built on it.
const FEATURES = "@babel/plugin-class-features/featuresKey";
const LOOSE_FEATURES = "@babel/plugin-class-features/looseKey";
const [FIELDS, PRIVATE_METHODS] = [2, 4];

export class Neighbours {
  /** One of Babel's class plugins is listed before us, and would reach each class first. */
  readonly areAhead: boolean;
  readonly emptyFields: Host["emptyFields"];
  /** The file may have types, and is printed for a tool that reads them. */
  readonly keepTypes: boolean;
  readonly lowerBlockScope: boolean;
  private readonly makeWorklets: boolean;

  constructor(
    private readonly file: BabelFile,
    babelVersion: string,
  ) {
    const plugins = (file.opts.plugins ?? []) as Plugin[];
    const keys = plugins.map(({ key }) => key ?? "");
    const strippers = plugins.filter((plugin) => stripsTypes(plugin, file));
    // Babel 8 has no such option: it always keeps these fields.
    const keepsFields = strippers.every(({ options }) => options?.allowDeclareFields ?? !babelVersion.startsWith("7."));
    this.areAhead = keys.slice(0, Math.max(keys.indexOf(PLUGIN_NAME), 0)).some((key) => CLASS_PLUGIN.test(key));
    this.emptyFields = !strippers.length ? "ask" : keepsFields ? "define" : "drop";
    const syntaxes = (file.opts.parserOpts?.plugins ?? []).flat();
    this.keepTypes = !strippers.length && (syntaxes.includes("typescript") || syntaxes.includes("flow"));
    this.lowerBlockScope = keys.includes("transform-block-scoping");
    this.makeWorklets = keys.some((key) => key === "worklets" || key === "reanimated");
  }

  /** Whether Babel's class plugins would lower this class loosely. The one for private methods takes only a class that has some. */
  assignFieldsOf({ body }: t.Class): boolean {
    const read = (key: string): number => (this.file as unknown as Map<string, number>).get(key) ?? 0;
    const hasMethod = body.body.some(({ type }) => type === "ClassPrivateMethod");
    return Boolean(read(FEATURES) & read(LOOSE_FEATURES) & (hasMethod ? FIELDS | PRIVATE_METHODS : FIELDS));
  }

  /** Whether another plugin may need to see the class as it was written. */
  mayCompile(node: t.Class): boolean {
    if ([node, ...node.body.body].some((part) => decoratorsOf(part).length)) return true;
    // A worklet class is sent as text to another runtime, so that plugin lowers it with helpers that travel along.
    return (
      this.makeWorklets &&
      node.body.body.some((part) => part.type === "ClassProperty" && constantKey(part) === "__workletClass")
    );
  }
}

function stripsTypes({ key, options }: Plugin, { ast }: BabelFile): boolean {
  if (key !== "transform-flow-strip-types") return key === "transform-typescript";
  return !options?.requireDirective || (ast.comments ?? []).some(({ value }) => mentionsFlow(value));
}
