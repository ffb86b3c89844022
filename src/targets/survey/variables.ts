/** What an identifier does where it stands. It is asked only of the few names that matter, so no scopes are built. */
import type * as t from "@babel/types";
import { append } from "../../common/groups.js";
import { VISITOR_KEYS } from "../../standalone/visitor-keys.js";
import { enclosingFunctionOf, isFunctionCode, isPropertyKey } from "../../tree/shapes.js";
import { above, parentOf, type Site } from "../../tree/site.js";
import { walk } from "../../tree/walk.js";
import { startOf } from "./context.js";
import { type Stretch, WHOLE_FILE } from "./regions.js";

/** Whether it names a variable at all, and not a property, a label or what a module exports. */
export function isVariable(site: Site): boolean {
  const { key } = site;
  return (
    !isPropertyKey(parentOf(site).node, key) &&
    !/^(label|imported|exported|meta)$/.test(key) &&
    parentOf(site).node.type !== "PrivateName"
  );
}

/** If the identifier declares a variable, where that can be seen. */
export function scopeDeclaredBy(identifier: Site): Stretch | undefined {
  const site = outermostPattern(identifier);
  const parent = parentOf(site);
  const { node } = parent;
  if (site.key === "params" || site.key === "param") return node;
  if (site.key === "local") return node.type === "ExportSpecifier" ? undefined : WHOLE_FILE;
  if (site.key !== "id" || node.type === "TSEnumMember") return undefined;
  if (node.type === "FunctionExpression" || node.type === "ClassExpression") return node;
  const declaration = node.type === "VariableDeclarator" ? parentOf(parent) : parent;
  // In sloppy code a function in a block is a `var` too.
  const isHoisted = node.type === "FunctionDeclaration" || (declaration.node as t.VariableDeclaration).kind === "var";
  return isHoisted ? (enclosingFunctionOf(declaration)?.node ?? WHOLE_FILE) : blockAround(declaration).node;
}

const declarationsByOwner = new WeakMap<t.Node, Map<string, { site: Site; scope: Stretch }[]>>();

/** The identifier that declares a variable, as it is seen from `site`. Only the functions around the site are searched. */
export function declarationOf(name: string, site: Site): Site | undefined {
  const offset = startOf(site.node);
  for (let at = site; at.parent; ) {
    at = enclosingFunctionOf(at) ?? rootOf(at);
    const visible = (declarationsIn(at).get(name) ?? []).filter(
      ({ scope }) => (scope.start as number) <= offset && offset < (scope.end as number),
    );
    if (visible.length)
      return visible.reduce((one, other) => ((other.scope.start as number) > (one.scope.start as number) ? other : one))
        .site;
  }
  return undefined;
}

function rootOf(site: Site): Site {
  let at = site;
  while (at.parent) at = above(at);
  return at;
}

function declarationsIn(owner: Site) {
  const known = declarationsByOwner.get(owner.node);
  if (known) return known;
  const found = new Map<string, { site: Site; scope: Stretch }[]>();
  walk(owner, VISITOR_KEYS, (site) => {
    // The name of an inner function is declared out here.
    if (site.parent !== owner && site.key !== "id" && isFunctionCode(site)) return false;
    const scope = site.node.type === "Identifier" && isVariable(site) && scopeDeclaredBy(site);
    if (scope) append(found, (site.node as t.Identifier).name, { site, scope });
    return true;
  });
  declarationsByOwner.set(owner.node, found);
  return found;
}

/** Whether the expression is given a value, as in `Object.hasOwn = …`. */
export function isAssigned(expression: Site): boolean {
  const site = outermostPattern(expression);
  return site.key === "left" && parentOf(site).node.type === "AssignmentExpression";
}

export function blockAround(site: Site): Site {
  let at = above(site);
  while (!/^(Program|\w*Block|(Block|For|ForIn|ForOf|Switch)Statement)$/.test(at.node.type)) at = above(at);
  return at;
}

function outermostPattern(target: Site): Site {
  let site = target;
  for (;;) {
    const parent = parentOf(site);
    const { type } = parent.node;
    if (site.key === "value" && parent.parent?.node.type === "ObjectPattern") site = parentOf(parent);
    else if (type === "ArrayPattern" || type === "TSParameterProperty") site = parent;
    else if (type === "AssignmentPattern" && site.key === "left") site = parent;
    else if (type === "RestElement") site = parent.key === "properties" ? parentOf(parent) : parent;
    else return site;
  }
}
