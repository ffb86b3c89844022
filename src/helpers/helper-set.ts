/** One copy of the helpers: which of them are in use, and the statements that define those. */
import type * as t from "@babel/types";
import { lastOf } from "../common/lists.js";
import { RUNTIME_MODULE } from "../common/options.js";
import type { Goal, HelperName } from "../lower/host.js";
import * as b from "../tree/build.js";
import { inlineParts, type Surroundings } from "./inline.js";

export type HelperSource =
  { kind: "inline"; isCompact: boolean; expression(code: string): t.Expression } | { kind: "import" | "require" };

export function sharedRuntime(goal: Goal): HelperSource {
  return { kind: goal === "module" ? "import" : "require" };
}

export interface SetSettings extends Pick<Surroundings, "nameOf" | "shadows"> {
  source: HelperSource;
  /** Other scripts can name these helpers, and so must not be able to replace them. */
  isConstant: boolean;
  needsWeakMap: boolean;
}

interface Definition {
  name: string;
  init: t.Expression;
}

export class HelperSet {
  private readonly used = new Set<HelperName>();
  /** A class, such as one inside a function, does not run right after the helpers. */
  private hasDeferredClass = false;

  constructor(private readonly settings: SetSettings) {}

  /** A number that grows whenever the declarations change. */
  get revision(): number {
    return this.used.size + Number(this.hasDeferredClass);
  }

  get isImported(): boolean {
    return this.settings.source.kind === "import";
  }

  reference(helper: HelperName): t.Identifier {
    this.used.add(helper);
    return b.id(this.settings.nameOf(helper));
  }

  /**
   * The call with which a class inside a function sets the helpers up. It can run before they have had their turn:
   * by hoisting, in an import cycle, or once a test runner has moved its call to the top.
   */
  setUpEarly(): t.Expression | undefined {
    this.hasDeferredClass = true;
    return this.hasSetUpFunction ? b.call(this.setUpFunction()) : undefined;
  }

  /** Defines all the helpers that have been referred to so far. */
  declarations(): t.Statement[] {
    const { source, isConstant } = this.settings;
    if (source.kind === "import") return this.used.size ? [this.importDeclaration()] : [];
    const definitions = this.definitions();
    if (this.hasSetUpFunction) return this.withSetUpFunction(definitions);
    // A `var` spares each use its test for the dead zone.
    return definitions.map(({ name, init }) => b.declare(isConstant ? "const" : "var", name, init));
  }

  private get hasSetUpFunction(): boolean {
    return this.hasDeferredClass && !this.isImported && !this.settings.isConstant;
  }

  private setUpFunction(): t.Identifier {
    return b.id(this.settings.nameOf("setUpHelpers"));
  }

  private definitions(): Definition[] {
    const { source, nameOf, shadows, needsWeakMap } = this.settings;
    if (source.kind !== "inline") {
      const runtime = (): t.Expression => b.call(b.id("require"), b.string(RUNTIME_MODULE));
      return [...this.used].map((helper) => ({ name: nameOf(helper), init: b.member(runtime(), helper) }));
    }
    const isEager = needsWeakMap && !this.hasDeferredClass;
    return inlineParts(this.used, { nameOf, shadows, isCompact: source.isCompact, isEager }).map(({ name, code }) => ({
      name,
      init: source.expression(code),
    }));
  }

  /**
   * A bare call of the function would keep the helpers in a bundle that uses no class. So each helper that a class names
   * gets its value from a pure call, which a bundler keeps exactly if it keeps such a class:
   *   var _store = PURE (() => (_setUpHelpers(), _store))();
   */
  private withSetUpFunction(definitions: Definition[]): t.Statement[] {
    const last = lastOf(definitions);
    // The last one is tested, so that a call which an exception has cut short is made again.
    const isDone: t.Statement[] = last ? [b.returnIf(b.id(last.name))] : [];
    const assignments = definitions.map(({ name, init }) => b.statement(b.assign(b.id(name), init)));
    const named = new Set([...this.used].map((helper) => this.settings.nameOf(helper)));
    const others = definitions.map(({ name }) => name).filter((name) => !named.has(name));
    const afterSetUp = (name: string): t.Expression =>
      b.pure(b.call(b.arrow([], b.sequence(b.call(this.setUpFunction()), b.id(name)))));
    return [
      ...(others.length ? [b.declareAll("var", others)] : []),
      { ...b.func([], [...isDone, ...assignments]), type: "FunctionDeclaration", id: this.setUpFunction() },
      ...[...named].map((name) => b.declare("var", name, afterSetUp(name))),
    ];
  }

  private importDeclaration(): t.ImportDeclaration {
    const specifiers = [...this.used].map(
      (helper): t.ImportSpecifier => ({
        type: "ImportSpecifier",
        imported: b.id(helper),
        local: b.id(this.settings.nameOf(helper)),
      }),
    );
    return { type: "ImportDeclaration", specifiers, source: b.string(RUNTIME_MODULE) };
  }
}
