/** Gives one shape to the many ways of calling a function, and tells the names under which a function travels. */
import type * as t from "@babel/types";
import { constantKey, isClass, isField, thisOwnerOf, unwrap, wrapped } from "../../tree/shapes.js";
import { childAt, childrenAt, parentOf, type Site } from "../../tree/site.js";

/** Generated code nests `||` and `?:` by the thousand, and each operand would climb them all. */
const MAX_ALTERNATIVES = 4;

export interface Call {
  site: Site;
  callee: Site;
  arguments: Site[];
  /** The callee gets each element of its first argument in turn. */
  isForEach?: boolean;
  /** The `this` of `f.call(receiver)`. */
  receiver?: Site;
}

/** The call that is written at the site, and the one that it makes, as in `f.call(o)` and `list.forEach(f)`. */
export function callsAt(site: Site): Call[] {
  const written = { site, callee: childAt(site, "callee") as Site, arguments: childrenAt(site, "arguments") };
  const object = childAt(written.callee, "object");
  const [first, ...others] = written.arguments;
  if (!object || !first) return [written];
  switch (nameOf(written.callee.node)) {
    case "call":
      return [written, { site, callee: object, arguments: others, receiver: first }];
    case "apply":
      return [written, { site, callee: object, arguments: others, receiver: first, isForEach: true }];
    case "forEach":
    case "map":
      return [written, { site, callee: first, arguments: [object], isForEach: true }];
    case "then":
      return [written, { site, callee: first, arguments: [object] }];
    default:
      return [written];
  }
}

/**
 * The call of a class's decorator, as it is written or as tsc compiles it. In the second case, the callee is the array
 * of all its decorators.
 */
export function decorationAt(site: Site): Call | undefined {
  const call = (callee: Site | undefined, target: Site | undefined): Call | undefined =>
    callee && target ? { site, callee, arguments: [target] } : undefined;
  const { node } = site;
  if (node.type === "Decorator")
    return isClass(parentOf(site).node) ? call(childAt(site, "expression"), parentOf(site)) : undefined;
  const helper = node.type === "CallExpression" && nameOf(node.callee);
  if (helper !== "__decorate" && helper !== "__esDecorate") return undefined;
  const [first, second, third] = childrenAt(site, "arguments");
  if (helper === "__decorate") return third ? undefined : call(first, second);
  const block = second?.node.type === "AssignmentExpression" && first?.node.type === "NullLiteral" && thisOwnerOf(site);
  return block && block.node.type === "StaticBlock" ? call(third, parentOf(parentOf(block))) : undefined;
}

/** The name of a variable, or the last one of `a.b.c`. */
export function nameOf(expression: t.Node): string | undefined {
  const node = unwrap(expression);
  // Compilers call an import as `(0, utils.name)()`.
  if (node.type === "SequenceExpression") return nameOf(node.expressions[node.expressions.length - 1] as t.Node);
  if (node.type === "Identifier") return node.name;
  if (node.type !== "MemberExpression" && node.type !== "OptionalMemberExpression") return undefined;
  return constantKey({ key: node.property, computed: node.computed });
}

/** The variable or property that gets the value at this site, as `lock` does in `lock = Object.freeze || same`. */
export function nameGivenTo(inner: Site, alternatives = 0): string | undefined {
  const site = wrapped(inner);
  const parent = parentOf(site);
  const { node } = parent;
  switch (node.type) {
    case "VariableDeclarator":
      return site.key === "init" ? nameOf(node.id) : undefined;
    case "AssignmentExpression":
    case "AssignmentPattern":
      return site.key === "right" ? nameOf(node.left) : undefined;
    case "LogicalExpression":
    case "ConditionalExpression":
      return site.key === "test" || alternatives > MAX_ALTERNATIVES ? undefined : nameGivenTo(parent, alternatives + 1);
    case "MemberExpression":
      return parent.key === "callee" && nameOf(node) === "bind" ? nameGivenTo(parentOf(parent)) : undefined;
    case "ObjectProperty":
      if (parentOf(parent).node.type !== "ObjectPattern") return site.key === "value" ? constantKey(node) : undefined;
      return site.key === "key"
        ? nameOf(node.value.type === "AssignmentPattern" ? node.value.left : node.value)
        : undefined;
    default:
      return isField(node) && site.key === "value" ? constantKey(node) : undefined;
  }
}
