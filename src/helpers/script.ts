/** What the top level of a global script lets us add to it. */
import type * as t from "@babel/types";
import * as b from "../tree/build.js";
import { divideComments } from "../tree/comments.js";
import { isClass, isFunction } from "../tree/shapes.js";
import { traceOf } from "../tree/trace.js";
import { contains, type Filter, type VisitorKeys, visitNodes } from "../tree/walk.js";

export function isHoisted(statement: t.Node): boolean {
  return statement.type === "LabeledStatement" ? isHoisted(statement.body) : statement.type === "FunctionDeclaration";
}

/** Whether a statement can stand in a block, or is a function, which can stand after it. Types and enums can do neither. */
export function fitsInBlock(statement: t.Node): boolean {
  if (statement.type === "VariableDeclaration") return statement.kind === "var" && !statement.declare;
  return statement.type === "FunctionDeclaration" || statement.type.endsWith("Statement");
}

/** Where the classes to be lowered stand. Those in one function, or in another such class, count as one. */
export interface ClassCensus {
  outsideFunctions: number;
  /** Without those of `inHoisted`. */
  inFunctions: number;
  /** In a function that the top level declares. */
  inHoisted: number;
}

export function takeCensus(
  { body }: t.Program,
  keys: VisitorKeys,
  needsLowering: (node: t.Class) => boolean,
  withClass: Filter,
): ClassCensus {
  const census: ClassCensus = { outsideFunctions: 0, inFunctions: 0, inHoisted: 0 };
  const isLowered = (node: t.Node): boolean => isClass(node) && needsLowering(node);
  for (const statement of body) {
    const visit = (node: t.Node, parent: t.Node): boolean => {
      const isBody = node.type === "TSModuleBlock" || (node.type === "BlockStatement" && isFunction(parent));
      if (isLowered(node)) census.outsideFunctions++;
      else if (!isBody) return true;
      else if (contains(node, keys, isLowered)) census[isHoisted(statement) ? "inHoisted" : "inFunctions"]++;
      return false;
    };
    visitNodes(b.block([statement]), keys, visit, withClass);
  }
  return census;
}

/**
 * Puts a block around the helpers and the statements that use them, so that the script adds no name and can load twice.
 * A block would keep a function from being hoisted, so those come after it.
 *   before: const _store = …; var A = …; function f() {} var B = …; f();
 *   after:  { const _store = …; var A = …; var B = …; } function f() {} f();
 */
export function encloseHelpers({ body }: t.Program, helpers: t.Statement[], keys: VisitorKeys): void {
  const names = new Set<string>();
  // Another Babel plugin may have made them variables, or put them in a function.
  for (const node of helpers) {
    if (node.type !== "VariableDeclaration" || node.kind !== "const" || !body.includes(node)) return;
    for (const { id } of node.declarations) names.add((id as t.Identifier).name);
  }
  const [first] = helpers;
  if (!first) return;
  const usesHelpers = (statement: t.Node): boolean =>
    contains(statement, keys, (node) => node.type === "Identifier" && names.has(node.name));
  const start = body.indexOf(first);
  let end = body.length;
  while (end > start && !usesHelpers(body[end - 1] as t.Node)) end--;
  const range = body.slice(start, end);
  const functions = range.filter(isHoisted);
  // Or it may have added a declaration, or moved a class.
  if (range.some((node) => !fitsInBlock(node) && !helpers.includes(node))) return;
  if ([...body.slice(0, start), ...functions].some(usesHelpers)) return;
  for (let index = start; index < end; index++) divideComments(body[index], body[index + 1]);
  const block = b.block(range.filter((node) => !isHoisted(node)));
  traceOf(block).isClosureBody = true;
  // In Babel's tree, the first statement holds the comments that open the file.
  block.leadingComments = first.leadingComments;
  first.leadingComments = null;
  body.splice(start, range.length, block, ...functions);
}
