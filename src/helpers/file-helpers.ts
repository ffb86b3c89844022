/** Names the helpers that one file uses, and builds the statements that define them. */
import type * as t from "@babel/types";
import { type Diagnostic, diagnostic } from "../diagnostics.js";
import type { HelperName } from "../lower/host.js";
import type { Runtime } from "../options.js";
import * as b from "../tree/build.js";
import { parentOf, type Site } from "../tree/site.js";
import { inlineParts } from "./inline.js";
import type { TopLevel } from "./top-level.js";

export const RUNTIME_MODULE = "babel-plugin-downlevel-private/runtime";

/** How the file is run. Only in a script is the top level shared with other code. */
export type Goal = "module" | "commonjs" | "script";

export interface HelperSettings {
  goal: Goal;
  runtime: Runtime;
  topLevel: TopLevel;
  freshName(hint: string): string;
  warn(diagnostic: Diagnostic, node: t.Node): void;
}

export class FileHelpers {
  private readonly names = new Map<string, string>();
  private readonly undeclared = new Set<HelperName>();
  private setUp: string | undefined;

  constructor(private readonly settings: HelperSettings) {}

  /**
   * A script with no `let`, `const` or class may be loaded twice, so its helpers need a block.
   * Any other script has a name of its own, which makes the names of its helpers unique too.
   */
  get needsBlock(): boolean {
    return this.settings.goal === "script" && this.settings.topLevel.uniqueName === undefined;
  }

  get areImported(): boolean {
    return this.settings.runtime === "import" && this.settings.goal === "module";
  }

  /** The identifiers that have been given to helpers. */
  identifiers(): Set<string> {
    return new Set(this.names.values());
  }

  reference(helper: HelperName, site: Site): t.Expression {
    if (!this.names.has(helper)) this.undeclared.add(helper);
    const reference = b.id(this.nameOf(helper));
    if (!this.canRunEarly(site)) return reference;
    this.setUp ??= this.settings.freshName("setUpHelpers");
    return b.sequence(b.call(b.id(this.setUp)), reference);
  }

  /** Defines the helpers that have been referred to since the last call. Inline helpers need one call, at the end. */
  declarations(keyword: "var" | "const"): t.Statement[] {
    const helpers = [...this.undeclared];
    this.undeclared.clear();
    if (!helpers.length) return [];
    if (this.areImported) return [this.importDeclaration(helpers)];
    if (this.settings.runtime === "import") {
      const loaded = (): t.Expression => b.call(b.id("require"), b.string(RUNTIME_MODULE));
      return helpers.map((helper) => b.declare(keyword, this.nameOf(helper), b.member(loaded(), helper)));
    }
    const parts = inlineParts(helpers, { nameOf: (part) => this.nameOf(part), shadows: (name) => this.shadows(name) });
    if (this.setUp === undefined) return parts.map(({ name, init }) => b.declare(keyword, name, init));
    const assignments = parts.map(({ name, init }) => b.statement(b.assign(b.id(name), init)));
    const test = b.unary("!", b.id(this.nameOf(helpers[0] as HelperName)));
    const once = b.func([], [{ type: "IfStatement", test, consequent: b.block(assignments) }]);
    return [
      b.declareAll(
        "var",
        parts.map(({ name }) => name),
      ),
      { ...once, type: "FunctionDeclaration", id: b.id(this.setUp) },
      b.statement(b.call(b.id(this.setUp))),
    ];
  }

  private importDeclaration(helpers: HelperName[]): t.ImportDeclaration {
    const specifiers = helpers.map(
      (helper): t.ImportSpecifier => ({
        type: "ImportSpecifier",
        imported: b.id(helper),
        local: b.id(this.nameOf(helper)),
      }),
    );
    return { type: "ImportDeclaration", specifiers, source: b.string(RUNTIME_MODULE) };
  }

  private nameOf(part: string): string {
    const { goal, topLevel, freshName } = this.settings;
    const suffix = goal === "script" && topLevel.uniqueName !== undefined ? `$${topLevel.uniqueName}` : "";
    const name = this.names.get(part) ?? freshName(part + suffix);
    this.names.set(part, name);
    return name;
  }

  /** In an import cycle, a module's function declarations can be called before its first statement. */
  private canRunEarly(site: Site): boolean {
    const { runtime, topLevel } = this.settings;
    if (runtime === "import" || !topLevel.loadsModules) return false;
    let top = site;
    while (top.depth > 1 && !(top.depth === 2 && top.key === "declaration")) top = parentOf(top);
    return top.node.type === "FunctionDeclaration";
  }

  private shadows(global: string): boolean {
    const declaration = this.settings.topLevel.names.get(global);
    const isIrreplaceable = global === "WeakMap" || global === "Symbol";
    if (isIrreplaceable && this.settings.goal === "script" && declaration?.type === "FunctionDeclaration") {
      this.settings.warn(diagnostic("replaced-built-in", global), declaration);
    }
    return declaration !== undefined;
  }
}
