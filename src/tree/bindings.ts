/** Which variables one node declares or assigns. Every scope analysis asks here. */
import type * as t from "@babel/types";
import { unwrap } from "./shapes.js";

/** Calls `visit` with each identifier that a pattern binds or assigns. */
export function forEachBoundName(pattern: t.Node | null | undefined, visit: (name: string) => void): void {
  const node = pattern && unwrap(pattern);
  switch (node?.type) {
    case "Identifier":
      visit(node.name);
      break;
    case "ArrayPattern":
      for (const element of node.elements) forEachBoundName(element, visit);
      break;
    case "ObjectPattern":
      for (const entry of node.properties) forEachBoundName(entry.type === "RestElement" ? entry : entry.value, visit);
      break;
    case "AssignmentPattern":
      forEachBoundName(node.left, visit);
      break;
    case "RestElement":
      forEachBoundName(node.argument, visit);
      break;
    case "TSParameterProperty":
      forEachBoundName(node.parameter, visit);
      break;
  }
}

/** Calls `visit` with each name that a node declares in the scope around it. */
export function forEachDeclaredName(node: t.Node, visit: (name: string) => void): void {
  switch (node.type) {
    case "VariableDeclaration":
      for (const { id } of node.declarations) forEachBoundName(id, visit);
      break;
    case "ImportDeclaration":
      for (const { local } of node.specifiers) visit(local.name);
      break;
    case "FunctionDeclaration":
    case "ClassDeclaration":
    case "TSEnumDeclaration":
    case "TSModuleDeclaration":
    case "TSImportEqualsDeclaration":
      forEachBoundName(node.id, visit);
      break;
  }
}

/** Calls `visit` with each name that only the code inside a node sees, apart from a function's parameters. */
export function forEachInnerName(node: t.Node, visit: (name: string) => void): void {
  if (node.type === "CatchClause") forEachBoundName(node.param, visit);
  else if (node.type === "FunctionExpression" || node.type === "ClassExpression") forEachBoundName(node.id, visit);
}

/** Calls `visit` with each variable that a node assigns, but does not declare. */
export function forEachAssignedName(node: t.Node, visit: (name: string) => void): void {
  switch (node.type) {
    case "AssignmentExpression":
    case "ForInStatement":
    case "ForOfStatement":
      forEachBoundName(node.left, visit);
      break;
    case "UpdateExpression":
      forEachBoundName(node.argument, visit);
      break;
  }
}

const SLOPPY_ONLY = new Set(
  "arguments eval implements interface let package private protected public static yield".split(" "),
);

/** Whether strict code can declare and read a variable that sloppy code has named so. */
export function isStrictName(name: string): boolean {
  return !SLOPPY_ONLY.has(name);
}
