/** Owns the helpers of one file: their names, the statements that define them, and where those go. */
import type * as t from "@babel/types";
import { type Diagnostic, diagnostic } from "../common/diagnostics.js";
import type { Runtime } from "../common/options.js";
import type { Goal, HelperName } from "../lower/host.js";
import * as b from "../tree/build.js";
import { activationOf } from "../tree/shapes.js";
import type { Site } from "../tree/site.js";
import { contains, type VisitorKeys } from "../tree/walk.js";
import { inlineParts } from "./inline.js";
import { withHelperBlock } from "./script-block.js";
import type { TopLevel } from "./top-level.js";

export const RUNTIME_MODULE = "babel-plugin-downlevel-private/runtime";

export interface HelperSettings {
  goal: Goal;
  runtime: Runtime;
  topLevel: TopLevel;
  isCompact?: boolean;
  visitorKeys: VisitorKeys;
  /** The host's node for a helper's code. */
  expression(code: string): t.Expression;
  freshName(hint: string): string;
  warn(diagnostic: Diagnostic, node: t.Node): void;
}

const asciiOf = (name: string): string => name.replace(/[^\w$]/g, (character) => `$${character.charCodeAt(0)}$`);

export class FileHelpers {
  private readonly names = new Map<string, string>();
  private readonly used = new Set<HelperName>();
  private setUpName: string | undefined;

  constructor(private readonly settings: HelperSettings) {}

  /** A number that grows whenever the declarations change. */
  get revision(): number {
    return this.used.size + (this.setUpName ? 1 : 0);
  }

  /**
   * A script with no `let`, `const` or class may be loaded twice, so its helpers need a block.
   * Any other script has a name of its own, which makes the names of its helpers unique too.
   */
  get needsBlock(): boolean {
    return this.settings.goal === "script" && this.settings.topLevel.uniqueName === undefined;
  }

  reference(helper: HelperName): t.Identifier {
    this.used.add(helper);
    return b.id(this.nameOf(helper));
  }

  /**
   * A function can run before the file's first statement: in an import cycle, or once a test runner
   * has moved its call to the top. A script's helpers must be constants, and nothing moves there.
   */
  setUp(site: Site): t.Expression | undefined {
    const { goal, runtime, freshName } = this.settings;
    if (goal === "script" || (goal === "module" && runtime === "import") || !activationOf(site)) return undefined;
    this.setUpName ??= freshName("setUpHelpers");
    return b.call(b.id(this.setUpName));
  }

  /** Defines all the helpers that have been referred to so far. */
  declarations(): t.Statement[] {
    const { goal, runtime, expression, isCompact } = this.settings;
    const helpers = [...this.used];
    if (runtime === "import" && goal === "module") return helpers.length ? [this.importDeclaration(helpers)] : [];
    const required = (helper: string): t.Expression =>
      b.member(b.call(b.id("require"), b.string(RUNTIME_MODULE)), helper);
    const parts =
      runtime === "import"
        ? helpers.map((helper) => ({ name: this.nameOf(helper), init: required(helper) }))
        : inlineParts(helpers, {
            nameOf: (part) => this.nameOf(part),
            shadows: (name) => this.shadows(name),
            isCompact,
          }).map(({ name, code }) => ({ name, init: expression(code) }));
    // A script's must not be replaceable. Elsewhere a `var` spares each use its test for the dead zone.
    const keyword = goal === "script" ? "const" : "var";
    if (this.setUpName === undefined) return parts.map(({ name, init }) => b.declare(keyword, name, init));
    const assignments = parts.map(({ name, init }) => b.statement(b.assign(b.id(name), init)));
    const isDone = helpers[0] ? b.id(this.nameOf(helpers[0])) : b.truth();
    const once = b.func(
      [],
      [{ type: "IfStatement", test: isDone, consequent: { type: "ReturnStatement" } }, ...assignments],
    );
    return [
      ...(parts.length
        ? [
            b.declareAll(
              "var",
              parts.map(({ name }) => name),
            ),
          ]
        : []),
      { ...once, type: "FunctionDeclaration", id: b.id(this.setUpName) },
      b.statement(b.call(b.id(this.setUpName))),
    ];
  }

  /** Puts the declarations above a file's statements. */
  place(declarations: t.Statement[], body: t.Statement[]): t.Statement[] {
    const { visitorKeys } = this.settings;
    if (!this.needsBlock || !declarations.length) return [...declarations, ...body];
    const names = new Set(this.names.values());
    return withHelperBlock(body, declarations, (statement) =>
      contains(statement, visitorKeys, (node) => node.type === "Identifier" && names.has(node.name)),
    );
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
    const suffix = goal === "script" && topLevel.uniqueName !== undefined ? `$${asciiOf(topLevel.uniqueName)}` : "";
    const name = this.names.get(part) ?? freshName(part + suffix);
    this.names.set(part, name);
    return name;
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
