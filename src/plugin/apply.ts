/** Translates between Babel's paths and the lowering's sites. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import type { LoweredClass } from "../lower/host.js";
import * as b from "../tree/build.js";
import { divideComments } from "../tree/comments.js";
import { isAnonymousFunction } from "../tree/shapes.js";
import { type Site, siteOf } from "../tree/site.js";
import { type VisitorKeys, visitNodes } from "../tree/walk.js";

export function siteFor<Node extends t.Node>({ node, parentPath, listKey, key }: NodePath<Node>): Site<Node> {
  if (!parentPath) return siteOf(node);
  const parent = siteFor(parentPath);
  return listKey ? siteOf(node, parent, listKey, key as number) : siteOf(node, parent, key as string);
}

/** Gives the path of each site above `site`, whose own is `path`. */
export function pathFinder(path: NodePath, site: Site): (ancestor: Site) => NodePath {
  const ancestry = path.getAncestry();
  return (ancestor) => ancestry[site.depth - ancestor.depth] as NodePath;
}

/** Babel's printer drops the parentheses of `(f) = () => {}`, which keep the function from being named. A comma does the same. */
export function keepNamelessTargets(root: t.Class, keys: VisitorKeys): void {
  visitNodes(root, keys, (node) => {
    const isAssignment = node.type === "AssignmentExpression" || node.type === "AssignmentPattern";
    if (
      isAssignment &&
      node.left.type === "Identifier" &&
      node.left.extra?.parenthesized &&
      isAnonymousFunction(node.right)
    )
      node.right = b.sequence(b.zero(), node.right);
    return true;
  });
}

export function applyLowered(path: NodePath<t.Class>, site: Site, lowered: LoweredClass): void {
  const { target, replacement, before, after, namingKey, outerVariables } = lowered;
  const pathOf = pathFinder(path, site);
  if (namingKey) {
    const key = (pathOf(namingKey.property) as NodePath<t.ObjectProperty>).get("key");
    key.replaceWith(b.call(namingKey.helper, key.node as t.Expression));
  }
  const targetPath = pathOf(target);
  // Babel crawls a new function when it enters it, and so learns the scopes of all moved code afresh.
  if (replacement) replaceClass(path, targetPath, replacement);
  if (before.length) claimComments(targetPath);
  const added = [
    ...(before.length ? targetPath.insertBefore(before) : []),
    ...(after.length ? targetPath.insertAfter(after) : []),
  ];
  for (const statement of added) if (statement.isVariableDeclaration()) statement.scope.registerDeclaration(statement);
  if (!replacement) path.scope.crawl();
  if (outerVariables) declareBefore(pathOf(outerVariables.before), outerVariables.declaration);
}

/** Keeps its own comments with a statement when something is put before it. */
export function claimComments({ inList, container, key, node }: NodePath): void {
  if (inList) divideComments((container as t.Node[])[(key as number) - 1], node);
}

function replaceClass(path: NodePath<t.Class>, replaced: NodePath, replacement: t.Node): void {
  const { id, type } = path.node;
  const binding = type === "ClassDeclaration" && id ? path.parentPath.scope.getBinding(id.name) : undefined;
  // Babel would otherwise take the new variable for a second declaration of the name.
  if (binding) binding.scope.removeOwnBinding(binding.identifier.name);
  replacement.loc = replaced.node.loc;
  replaced.replaceWith(replacement);
  // The traversal is still on the old class, which an export has taken out of the tree.
  if (replaced !== path) path.skip();
  if (!binding) return;
  binding.scope.registerDeclaration(
    replaced.isExportNamedDeclaration() ? (replaced.get("declaration") as NodePath) : replaced,
  );
  const variable = binding.scope.getOwnBinding(binding.identifier.name);
  for (const reference of binding.referencePaths) variable?.reference(reference);
  for (const violation of binding.constantViolations) variable?.reassign(violation);
}

function declareBefore(path: NodePath, declaration: t.VariableDeclaration): void {
  if (!path.inList)
    path.replaceWith(b.block([path.isExpression() ? b.returns(path.node) : (path.node as t.Statement)]));
  const [added] = path.inList
    ? path.insertBefore(declaration)
    : (path as NodePath<t.BlockStatement>).unshiftContainer("body", declaration);
  added.scope.registerDeclaration(added);
  // For ES5, a loop gets a closure for each turn if it has such variables when it is entered.
  added.findParent((parent) => parent.isLoop())?.requeue();
}
