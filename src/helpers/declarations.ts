/** What is declared where the helpers go: it can hide a built-in from them, or lend them a name. */
import type * as t from "@babel/types";
import { forEachBoundName, forEachDeclaredName, forEachInnerName } from "../tree/bindings.js";
import { isFunction } from "../tree/shapes.js";
import { type Site, siteOf } from "../tree/site.js";
import { type VisitorKeys, walk } from "../tree/walk.js";

/** Each name with a node that declares it. */
export type Declarations = Map<string, t.Node>;

const HOLDS_DECLARATIONS = /^(?!Expression).*Statement$|^SwitchCase$|^CatchClause$|^Export(Named|Default)Declaration$/;

const isAmbient = (node: t.Node): boolean => "declare" in node && Boolean(node.declare);

/** Those of a program or of a function's body, with those of its blocks. */
export function declarationsIn(body: t.Node, keys: VisitorKeys): Declarations {
  const found: Declarations = new Map();
  walk(siteOf(body), keys, ({ node }) => {
    if (!isAmbient(node)) forEachDeclaredName(node, (name) => found.set(name, node));
    return HOLDS_DECLARATIONS.test(node.type);
  });
  return found;
}

/** The names of the scopes from `site` up, but for the bodies of functions and the top level with its blocks. */
export function namesAround(site: Site, keys: VisitorKeys): Set<string> {
  const names = new Set<string>();
  const add = (name: string): void => void names.add(name);
  for (let at: Site | undefined = site; at; at = at.parent) {
    forEachInnerName(at.node, add);
    if (isFunction(at.node)) for (const param of at.node.params) forEachBoundName(param, add);
    for (const scope of scopesOf(at)) for (const name of declarationsIn(scope, keys).keys()) add(name);
    for (const { id } of enumMembersAt(at)) add(id.type === "Identifier" ? id.name : id.value);
  }
  return names;
}

function scopesOf({ node, parent }: Site): t.Node[] {
  if (node.type === "StaticBlock") return [node];
  if (node.type !== "TSModuleDeclaration" || parent?.node.type !== "Program") return [];
  // A namespace sees what the others of its name export, and `namespace A.B {}` sees `B`.
  const nameOf = ({ id }: t.TSModuleDeclaration): string => (id as t.Identifier).name;
  return parent.node.body
    .filter((other) => other.type === "TSModuleDeclaration" && nameOf(other) === nameOf(node))
    .flatMap(withInnerBodies);
}

/** The value of an enum's member sees the members of each enum of that name. */
function enumMembersAt({ node, parent }: Site): t.TSEnumMember[] {
  if (node.type !== "TSEnumDeclaration") return [];
  const siblings = (parent?.node as Partial<t.Program> | undefined)?.body;
  return (Array.isArray(siblings) ? siblings : [node]).flatMap((other) =>
    other.type === "TSEnumDeclaration" && other.id.name === node.id.name ? (other.body ?? other).members : [],
  );
}

function withInnerBodies(node: t.Node): t.Node[] {
  return node.type === "TSModuleDeclaration" && node.body ? [node, ...withInnerBodies(node.body)] : [node];
}

/** The name of a top-level `let`, `const` or class. No other script in the realm can have it, and this one cannot load twice. */
export function uniqueNameOf({ body }: t.Program): string | undefined {
  const names: string[] = [];
  for (const node of body) {
    const isLexical = node.type === "ClassDeclaration" || (node.type === "VariableDeclaration" && node.kind !== "var");
    if (isLexical && !isAmbient(node)) forEachDeclaredName(node, (name) => names.push(name));
    if (names.length) break;
  }
  return names[0];
}

/** Whether a top-level statement assigns to a property of `module` or `exports`, which a page would refuse. */
export function exportsAsCommonJs({ body }: t.Program, own: Declarations): boolean {
  return body.some((node) => {
    if (node.type !== "ExpressionStatement" || node.expression.type !== "AssignmentExpression") return false;
    let target: t.Node = node.expression.left;
    while (target.type === "MemberExpression") target = target.object;
    if (target === node.expression.left || target.type !== "Identifier") return false;
    return (target.name === "module" || target.name === "exports") && !own.has(target.name);
  });
}
