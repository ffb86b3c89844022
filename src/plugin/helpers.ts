/** Adds the helpers to the top of a program. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import type { FileHelpers } from "../helpers/file-helpers.js";
import { planScriptBlock } from "../helpers/script-block.js";
import * as b from "../tree/build.js";
import { contains, type VisitorKeys } from "../tree/site.js";

export function insertHelpers(
  program: NodePath<t.Program>,
  helpers: FileHelpers,
  keyword: "var" | "const",
  keys: VisitorKeys,
): void {
  const declarations = helpers.declarations(keyword);
  const [first] = declarations;
  if (!first) return;
  keepHeaderOnTop(program.node.body[0] as t.Statement, first);
  if (helpers.areImported) {
    for (const added of program.unshiftContainer("body", declarations)) program.scope.registerDeclaration(added);
  } else if (helpers.needsBlock && keyword === "const") {
    program.node.body = withBlock(program.node.body, declarations, helpers, keys);
  } else {
    // They are ES5 and refer to nothing in the file, so no plugin needs to see them.
    program.node.body.unshift(...declarations);
  }
}

function keepHeaderOnTop(oldFirst: t.Statement, newFirst: t.Statement): void {
  const comments = oldFirst.leadingComments ?? [];
  const headerLength = comments.findLastIndex(({ value }) => /^!|@license|@preserve|copyright|SPDX-/i.test(value)) + 1;
  if (!headerLength) return;
  newFirst.leadingComments = comments.slice(0, headerLength);
  oldFirst.leadingComments = comments.slice(headerLength);
}

function withBlock(
  body: t.Statement[],
  declarations: t.Statement[],
  helpers: FileHelpers,
  keys: VisitorKeys,
): t.Statement[] {
  const names = helpers.identifiers();
  const usesHelpers = (statement: t.Statement): boolean =>
    contains(statement, keys, (node) => node.type === "Identifier" && names.has(node.name));
  const { rebound, last } = planScriptBlock(body, usesHelpers);
  const stubs = new Map<t.Statement, t.Statement>();
  const inside = [...declarations];
  for (const [name, declaration] of rebound) {
    const value: t.FunctionExpression = {
      ...declaration,
      type: "FunctionExpression",
      id: null,
    };
    inside.push(b.statement(b.assign(b.id(name), value)));
    stubs.set(declaration, { ...b.func([], []), type: "FunctionDeclaration", id: b.id(name) });
  }
  const outside: t.Statement[] = [];
  body.forEach((statement, index) => {
    if (index <= last && statement.type !== "FunctionDeclaration") inside.push(statement);
    else outside.push(stubs.get(statement) ?? statement);
  });
  return [b.block(inside), ...outside];
}
