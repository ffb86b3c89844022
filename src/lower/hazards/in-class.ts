/** Finds the uses of a private name that count on an error, which a property would not throw. */
import type * as t from "@babel/types";
import type { FallbackReason } from "../../common/diagnostics.js";
import { enclosingFunctionOf, isFunctionCode, wrapped } from "../../tree/shapes.js";
import { above, parentOf, type Site } from "../../tree/site.js";
import { contains, type VisitorKeys } from "../../tree/walk.js";
import { type ClassFacts, canAssign, isInitialiser, type Member, type Use } from "../analyse/facts.js";
import { nameOf } from "./calls.js";
import type { Hazard } from "./hazard.js";

/** A `try` with more statements than this guards other work, as nearly all do. */
const SHORT_TRY = 3;

export function hazardInClass(facts: ClassFacts, keys: VisitorKeys): Hazard | undefined {
  for (const use of facts.uses) {
    const reason = reasonOf(use, facts, keys);
    if (reason) return { reason, node: use.site.node };
  }
  const method = extendsIdentity(facts.site.node) && facts.names.find(({ kind }) => kind !== "field");
  return method ? { reason: "decorated-static", node: (method.members[0] as Member).site.node } : undefined;
}

function reasonOf(use: Use, facts: ClassFacts, keys: VisitorKeys): FallbackReason | undefined {
  if (use.kind === "brand-check") return "brand-check";
  if (use.kind === "read" && !runsOwnGetter(use) && (isDropped(use.site) || isNeverUsed(use.site, keys)))
    return "dropped-read";
  if (isRefused(use) || isEarly(use)) return "always-throws";
  return isInShortTry(use.site) && testsAnother(use, facts, keys) ? "short-try" : undefined;
}

/** As in `this.#loaded;`, which is there for what its getter does. */
function runsOwnGetter({ name, receiver }: Use): boolean {
  const doesSomething = ({ kind, site }: Member): boolean =>
    kind === "get" && site.node.type === "ClassPrivateMethod" && site.node.body.body.length > 0;
  return receiver.type === "ThisExpression" && name.members.some(doesSomething);
}

/** As in `o.#x;` and `return o.#x, true`. */
function isDropped(inner: Site): boolean {
  const site = wrapped(inner);
  const parent = parentOf(site);
  const { node } = parent;
  switch (node.type) {
    case "ExpressionStatement":
      return true;
    case "ForStatement":
      return site.key !== "test";
    case "UnaryExpression":
      return node.operator === "void" || isDropped(parent);
    case "BinaryExpression":
      return isDropped(parent);
    case "SequenceExpression":
      // A minifier writes `(0, o.#f)()`, where the last one is used.
      return site.index < node.expressions.length - 1 || isDropped(parent);
    case "LogicalExpression":
    case "ConditionalExpression":
      return site.key !== "left" && site.key !== "test" && isDropped(parent);
    default:
      return false;
  }
}

/** As in `const _ = o.#x;`, which is how a linter wants that written. */
function isNeverUsed(site: Site, keys: VisitorKeys): boolean {
  const { node } = parentOf(wrapped(site));
  const scope = enclosingFunctionOf(site);
  if (!scope || node.type !== "VariableDeclarator" || node.id.type !== "Identifier") return false;
  const { id } = node;
  return !contains(
    scope.node,
    keys,
    (other) => other !== id && /Identifier$/.test(other.type) && (other as t.Identifier).name === id.name,
  );
}

/** It assigns a method or a lone getter, or reads a lone setter. */
function isRefused(use: Use): boolean {
  const has = (kind: Member["kind"]): boolean => use.name.members.some((member) => member.kind === kind);
  if (has("field")) return false;
  if (use.kind === "refused-count" || (canAssign(use) && !has("set"))) return true;
  return use.kind !== "write" && !has("get") && !has("method");
}

/** As in `#a = this.#b; #b = 1`. */
function isEarly({ name, member, receiver, site }: Use): boolean {
  if (name.kind !== "field" || !member || !isInitialiser(member) || member.isStatic !== name.isStatic) return false;
  const isLater = (name.members[0] as Member).site.index >= member.site.index;
  return isLater && receiver.type === "ThisExpression" && enclosingFunctionOf(site) === member.site;
}

/** The class itself is no other object, and nor is `const self = this` or `const made = new A()`. */
function testsAnother({ receiver, name, member }: Use, { site, inferredName }: ClassFacts, keys: VisitorKeys): boolean {
  if (receiver.type !== "Identifier") return receiver.type !== "ThisExpression";
  const className = site.node.id?.name ?? inferredName;
  if (name.isStatic && receiver.name === className) return false;
  const isOwn = ({ id, init }: t.VariableDeclarator): boolean =>
    nameOf(id) === receiver.name &&
    (init?.type === "ThisExpression" || (init?.type === "NewExpression" && nameOf(init.callee) === className));
  const declaresOwn = (node: t.Node): boolean =>
    node.type === "VariableDeclaration" && node.kind === "const" && node.declarations.some(isOwn);
  return !(member && contains(member.site.node, keys, declaresOwn));
}

/** As in `try { return o.#x !== null; } catch { return false; }`. */
function isInShortTry(site: Site): boolean {
  for (let at = site; at.parent && !isFunctionCode(at); at = above(at)) {
    const { node } = at.parent;
    if (node.type === "TryStatement" && at.key === "block" && node.handler) return node.block.body.length <= SHORT_TRY;
  }
  return false;
}

/**
 * Babel and swc put the statics of a decorated class into `new class extends _identity {}`, whose parent returns the
 * decorated class. That does not have the prototype on which renamed methods would be.
 */
export function extendsIdentity({ superClass }: t.Class): boolean {
  return Boolean(superClass) && /^_?identity\d*$/.test(nameOf(superClass as t.Node) ?? "");
}
