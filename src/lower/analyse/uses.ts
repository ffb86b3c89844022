/** Classifies each use of a private name once, so that later steps need not inspect its parents. */
import type * as t from "@babel/types";
import { unwrap, wrapped } from "../../tree/shapes.js";
import { parentOf, type Site } from "../../tree/site.js";
import type { Member, PrivateName, Use, UseKind } from "./facts.js";

export function classifyUse(site: Site, name: PrivateName, member: Member | undefined): Use {
  const node = site.node as t.BinaryExpression | t.MemberExpression | t.OptionalMemberExpression;
  if (node.type === "BinaryExpression") {
    return { site, name, member, kind: "brand-check", receiver: unwrap(node.right), chain: undefined };
  }
  const kind = kindOf(wrapped(site), name, isOptionalLink(node));
  const isLink = isOptionalLink(node) || kind === "call" || kind === "fetch-call";
  return { site, name, member, kind, receiver: unwrap(node.object), chain: isLink ? chainAround(site) : undefined };
}

export function isOptionalLink(node: t.Node): node is t.OptionalMemberExpression | t.OptionalCallExpression {
  return node.type === "OptionalMemberExpression" || node.type === "OptionalCallExpression";
}

function kindOf(site: Site, name: PrivateName, isInOptionalChain: boolean): UseKind {
  const parent = parentOf(site);
  const { node } = parent;
  switch (node.type) {
    case "CallExpression":
      return site.key !== "callee" ? "read" : isInOptionalChain ? "fetch-call" : "call";
    case "OptionalCallExpression":
      return site.key !== "callee" ? "read" : node.optional ? "fetch-call" : "call";
    case "TaggedTemplateExpression":
    case "Decorator":
      return "fetch-call";
    case "AssignmentExpression":
      return site.key !== "left" ? "read" : node.operator === "=" ? "write" : "update";
    case "UpdateExpression":
      return name.members.some(({ kind }) => kind === "field" || kind === "set") ? "update" : "refused-count";
    case "ArrayPattern":
    case "RestElement":
      return "write";
    case "AssignmentPattern":
    case "ForInStatement":
    case "ForOfStatement":
      return site.key === "left" ? "write" : "read";
    case "ObjectProperty":
      return site.key === "value" && parentOf(parent).node.type === "ObjectPattern" ? "write" : "read";
    default:
      return "read";
  }
}

/**
 * Whether `parent` must be rewritten together with `child`, its object or callee: it shares the
 * child's short circuit, or takes its `this` from it.
 */
export function continuesChain(parent: t.Node, child: t.Node): boolean {
  const isMember = child.type === "MemberExpression" || child.type === "OptionalMemberExpression";
  switch (parent.type) {
    case "OptionalMemberExpression":
      return isOptionalLink(child);
    case "OptionalCallExpression":
      return isOptionalLink(child) || isMember;
    case "CallExpression":
    case "TaggedTemplateExpression":
      return isMember;
    case "UnaryExpression":
      return parent.operator === "delete" && isOptionalLink(child);
    default:
      return false;
  }
}

const LINK_KEYS = new Set(["object", "callee", "tag", "argument"]);

function chainAround(link: Site): Site {
  let top = link;
  for (;;) {
    const outer = wrapped(top);
    if (!LINK_KEYS.has(outer.key) || !continuesChain(parentOf(outer).node, top.node)) return top;
    top = parentOf(outer);
  }
}
