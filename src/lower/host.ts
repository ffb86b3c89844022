import type * as t from "@babel/types";
import type { Diagnostic } from "../common/diagnostics.js";
import type { ResolvedOptions } from "../common/options.js";
import type * as runtime from "../runtime/index.js";
import type { Field } from "../tree/shapes.js";
import type { Site } from "../tree/site.js";
import type { Filter, VisitorKeys } from "../tree/walk.js";

export type HelperName = keyof typeof runtime;

/** How the file is run. Only in a script is the top level shared with other code. */
export type Goal = "module" | "commonjs" | "script";

export type Words = readonly (string | RegExp)[];

/** Gives a filter for the nodes inside `root` that hold one of these whole words or patterns. It may say yes wrongly, but never no. */
export type Search = (root: t.Node, words: Words) => Filter;

/** All that the lowering asks of the Babel plugin or the standalone transform. */
export interface Host {
  readonly options: ResolvedOptions;
  readonly goal: Goal;
  /** The file has types, which a later tool compiles together with its decorators. */
  readonly leavesTypes: boolean;
  readonly visitorKeys: VisitorKeys;
  /** What becomes of a public field with no value. With `"ask"`, the next tool decides for one that has a type. */
  readonly emptyFields: "ask" | "drop" | "define";
  /** Whether a public field is to be assigned instead of defined. */
  assignsField(field: Field): boolean;
  /** Whether a call is annotated as pure. */
  isPure(call: t.Node): boolean;
  readonly search: Search;
  /** Whether constants that are added before this statement will be made anew each time that it runs. */
  canDeclareAt(statement: Site): boolean;
  /** A name that occurs nowhere in the file. */
  freshName(hint: string): string;
  /** Whether another tool has claimed a name that may not be in the tree yet. */
  isReserved(name: string): boolean;
  warn(diagnostic: Diagnostic, node: t.Node): void;
  error(diagnostic: Diagnostic, node: t.Node): Error;
}

/** The helpers, as one class sees them. */
export interface ClassHelpers {
  reference(name: HelperName): t.Identifier;
  /** A call that must come before any use of a helper, if the class can run ahead of them. */
  setUp(): t.Expression | undefined;
}

export interface CountedHelpers extends ClassHelpers {
  /** Whether the class has referred to any so far. */
  areUsed(): boolean;
}

/** What the host must change around a class. The class's own node has been rewritten already. */
export interface LoweredClass {
  /** The statement that declares the class, or else the class expression. */
  target: Site;
  /** Absent if the class stays where it is. */
  replacement?: t.Node;
  before: t.Statement[];
  after: t.Statement[];
  /** The body of the closure that holds the class, if one does. */
  closure?: t.BlockStatement;
  /** The class is named by this computed key, which must become the argument of a call to `helper`. */
  namingKey?: { property: Site<t.ObjectProperty>; helper: t.Expression };
  /** A declaration that must go before this statement, loop body or arrow body. */
  outerVariables?: { before: Site; declaration: t.VariableDeclaration };
  /** Whether there are other classes inside, which may need lowering in their turn. */
  hasNestedClasses: boolean;
}
