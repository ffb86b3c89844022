/** What the lowering notes on nodes. From it the standalone host tells what it can copy from the source. */
import type * as t from "@babel/types";

export interface Span {
  start: number;
  end: number;
}

export interface Trace {
  /** On a node of the source: something below it has changed. */
  isEdited?: true;
  /** On a new node: the text that it takes the place of. */
  replaces?: Span;
  /** On a new function, call, block or class: the text that its own children still stand in, as they were written. */
  frame?: Span;
  /** On a new key: its parent was written with a name there, and so with no brackets. */
  addsBrackets?: true;
  /** On a new statement: it stands for a field, and is one level deeper than that was. */
  isIndented?: true;
  /** On a new block: it is a scope of ours, such as a closure's body. Its lines are not indented, as the class in it is copied. */
  isClosureBody?: true;
  /** On a new static block: it runs the epilogue of a decorated class, and is not to be lowered again. */
  isHook?: true;
  /** On a field: the compiler of types would drop it, so only its key is evaluated. */
  isKeyOnly?: true;
  /** On a new expression: its branches are none of the user's, so a coverage tool must not find them through the map. */
  hasOwnBranches?: true;
}

export const traceOf = (node: t.Node): Trace => node as Trace;

export function ownBranches<Node extends t.Expression>(node: Node): Node {
  traceOf(node).hasOwnBranches = true;
  return node;
}

/** The text that a node was parsed from or stands for, if any. The parser leaves a parameter's decorators out. */
export function spanOf(node: t.Node): Span | undefined {
  if (typeof node.start !== "number") return traceOf(node).replaces;
  const decorated = (node.type === "AssignmentPattern" ? node.left : node) as t.Identifier;
  const first = decorated.decorators?.[0]?.start;
  return typeof first === "number" && first < node.start ? { start: first, end: node.end as number } : (node as Span);
}
