/** What evaluating an expression can do. */
import type * as t from "@babel/types";
import { unwrap } from "./shapes.js";

function isPrimitiveConstant(expression: t.Node): boolean {
  const node = unwrap(expression);
  switch (node.type) {
    case "NumericLiteral":
    case "StringLiteral":
    case "BooleanLiteral":
    case "NullLiteral":
      return true;
    case "TemplateLiteral":
      return node.expressions.every(isPrimitiveConstant);
    case "UnaryExpression":
      return node.operator !== "throw" && isPrimitiveConstant(node.argument);
    case "BinaryExpression":
      if (node.operator === "in" || node.operator === "instanceof") return false;
      return isPrimitiveConstant(node.right) && isPrimitiveConstant(node.left);
    default:
      return false;
  }
}

const isFunctionLiteral = ({ type }: t.Node): boolean =>
  type === "FunctionExpression" || type === "ArrowFunctionExpression" || type === "ObjectMethod";

/** Whether the expression is a literal whose other parts all pass `accepts`. */
function isLiteralOf(node: t.Node, accepts: (part: t.Node) => boolean): boolean {
  switch (node.type) {
    case "BigIntLiteral":
    case "RegExpLiteral":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
    case "ObjectMethod":
      return true;
    case "ArrayExpression":
      return node.elements.every((element) => !element || accepts(element));
    case "ObjectExpression":
      return node.properties.every(
        (entry) =>
          entry.type !== "SpreadElement" &&
          !entry.computed &&
          accepts(entry.type === "ObjectMethod" ? entry : entry.value),
      );
    default:
      return isPrimitiveConstant(node);
  }
}

/** Whether the expression can neither throw nor run other code. Even reading a variable can do both. It may make a closure. */
export function runsNothing(expression: t.Node): boolean {
  return isLiteralOf(unwrap(expression), runsNothing);
}

/** Whether the expression runs nothing and captures nothing, so that it means the same in any scope. */
export function isPlainData(expression: t.Node): boolean {
  const node = unwrap(expression);
  return !isFunctionLiteral(node) && isLiteralOf(node, isPlainData);
}

const COLLECTIONS = new Set(["Map", "Set", "WeakMap", "WeakSet"]);

/** `Symbol.iterator` and its like. */
export function isWellKnownSymbol(expression: t.Node): boolean {
  const node = unwrap(expression);
  return (
    node.type === "MemberExpression" &&
    !node.computed &&
    node.object.type === "Identifier" &&
    node.object.name === "Symbol"
  );
}

const ES2015_SYMBOL =
  /^(hasInstance|isConcatSpreadable|iterator|match|replace|search|species|split|toPrimitive|toStringTag|unscopables)$/;

/** Whether a key has its value before any code has run. `Symbol.observable` or `Symbol.dispose` may yet be installed. */
export function isFixedSymbol(expression: t.Node): boolean {
  if (!isWellKnownSymbol(expression)) return false;
  return ES2015_SYMBOL.test(((unwrap(expression) as t.MemberExpression).property as t.Identifier).name);
}

/**
 * Whether bundlers would drop the expression if its value were unused. Looser than `runsNothing`, as
 * they are: it may read variables, but for the `unreadable` one, and make the calls that pass `isPure`.
 */
export function isDroppable(expression: t.Node, isPure: (call: t.Node) => boolean, unreadable?: string): boolean {
  const node = unwrap(expression);
  const accepts = (part: t.Node): boolean => isDroppable(part, isPure, unreadable);
  switch (node.type) {
    case "Identifier":
      return node.name !== unreadable;
    case "ThisExpression":
      return true;
    case "MemberExpression":
      return isWellKnownSymbol(node);
    case "CallExpression":
    case "NewExpression":
      if (isPure(node)) return node.arguments.every(accepts);
      return (
        node.type === "NewExpression" &&
        !node.arguments.length &&
        node.callee.type === "Identifier" &&
        COLLECTIONS.has(node.callee.name)
      );
    default:
      return isLiteralOf(node, accepts);
  }
}

export const PURE_ANNOTATION = /[#@]__PURE__/;
