import type * as t from "@babel/types";
import type { Diagnostic } from "../diagnostics.js";
import type { Options } from "../options.js";
import type * as runtime from "../runtime/index.js";
import type { Field } from "../tree/shapes.js";
import type { Site, VisitorKeys } from "../tree/site.js";

export type HelperName = keyof typeof runtime;

/** All that the lowering asks of the Babel plugin or the standalone transform. */
export interface Host {
  readonly options: Required<Options>;
  readonly visitorKeys: VisitorKeys;
  /** What becomes of a field with a type and no value: left for the next tool, removed, or defined as undefined. */
  readonly typeOnlyFields: "keep" | "drop" | "define";
  /** Whether a public field is to be assigned instead of defined. */
  assignsField(field: Field): boolean;
  /** A reference to a helper, for the class at `site`. */
  helper(name: HelperName, site: Site): t.Expression;
  /** A name that occurs nowhere in the file. */
  freshName(hint: string): string;
  /** Whether another tool has claimed a name that may not be in the tree yet. */
  isReserved(name: string): boolean;
  warn(diagnostic: Diagnostic, node: t.Node): void;
  error(diagnostic: Diagnostic, node: t.Node): Error;
}

/** What the host must change. The class's own node has been rewritten already. */
export interface Lowered {
  /** The class, or the export around it, and the nodes that take its place. */
  target: Site;
  nodes: t.Node[];
  /** A statement among those nodes that can carry comments. */
  anchor: t.Statement;
  /** Whether there are other classes inside, which may need lowering in their turn. */
  hasNestedClasses: boolean;
  /** The class is named by this computed key, which must become the argument of a call to `helper`. */
  namingKey?: { property: Site<t.ObjectProperty>; helper: t.Expression };
  /** A declaration that must go before this statement, loop body or arrow body. */
  outerVariables?: { before: Site; declaration: t.VariableDeclaration };
}
