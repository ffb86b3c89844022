/** Tells when a node needs parentheses in a place that it was not written in. */
import type * as t from "@babel/types";

/** How tightly an expression binds, in as many steps as the lowering needs. */
export const Level = { sequence: 0, assignment: 1, logical: 2, binary: 3, unary: 4, member: 5 } as const;

export function levelOf({ type }: t.Node): number {
  switch (type) {
    case "SequenceExpression":
      return Level.sequence;
    case "AssignmentExpression":
    case "ArrowFunctionExpression":
    case "ConditionalExpression":
    case "YieldExpression":
      return Level.assignment;
    case "LogicalExpression":
      return Level.logical;
    case "BinaryExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
      return Level.binary;
    case "UnaryExpression":
    case "UpdateExpression":
    case "AwaitExpression":
    case "TSTypeAssertion":
      return Level.unary;
    default:
      return Level.member;
  }
}

const LOOSE_KEYS = new Set(["arguments", "elements", "expressions", "init", "value", "property", "key", "body"]);

/** The loosest expression that can stand at a key of a node of the source. In doubt, it asks for the tightest. */
export function levelAt({ type }: t.Node, key: string): number {
  if (type === "ParenthesizedExpression" || type === "ExpressionStatement") return Level.sequence;
  const isLoose =
    LOOSE_KEYS.has(key) ||
    type.endsWith("Statement") ||
    type === "JSXExpressionContainer" ||
    type === "SpreadElement" ||
    (key === "right" && type.startsWith("Assignment"));
  return isLoose ? Level.assignment : Level.member;
}

/** Whether this child is the start of what `new` constructs, given whether its parent is. */
export function leadsNewCallee({ type }: t.Node, key: string, parentLeads: boolean): boolean {
  if (type === "NewExpression") return key === "callee";
  return (
    parentLeads &&
    (key === "object" || key === "tag" || type === "TSNonNullExpression" || type === "TSInstantiationExpression")
  );
}

/** There a call would lend its parentheses to the `new`. */
export function startsWithCall(node: t.Node): boolean {
  return node.type === "CallExpression" || (node.type === "MemberExpression" && startsWithCall(node.object));
}
