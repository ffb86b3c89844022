/**
 * Builds the block that keeps a script's helpers out of the global scope. A function declared in a
 * block would stop being a plain global, so those stay outside; one that needs the helpers leaves an
 * empty declaration there, and gets its real value before anything else runs:
 *   before: function make() { return class { #x; }; }
 *   after:  { const _store = …; make = function () { … }; } function make() {}
 */

import type * as t from "@babel/types";
import { lastIndexWhere } from "../common/lists.js";
import * as b from "../tree/build.js";
import { framed, inherit } from "../tree/edits.js";

function functionIn(statement: t.Statement): t.FunctionDeclaration | undefined {
  if (statement.type === "LabeledStatement") return functionIn(statement.body);
  return statement.type === "FunctionDeclaration" ? statement : undefined;
}

/** Gives the script's new statements. */
export function withHelperBlock(
  body: t.Statement[],
  helpers: t.Statement[],
  usesHelpers: (statement: t.Statement) => boolean,
): t.Statement[] {
  // Of two functions with one name, only the later one ever exists.
  const functions = new Map(
    body.flatMap((statement) => {
      const name = functionIn(statement)?.id?.name;
      return name === undefined ? [] : [[name, statement]];
    }),
  );
  const inside = [...helpers];
  const stubs = new Map<t.Statement, t.Statement>();
  for (const [name, statement] of functions) {
    if (!usesHelpers(statement)) continue;
    const declaration = functionIn(statement) as t.FunctionDeclaration;
    const { params, body, async, generator, typeParameters, returnType } = declaration;
    // With no name of its own, the name inside it goes on meaning the global.
    const value: t.FunctionExpression = {
      type: "FunctionExpression",
      params,
      body,
      async,
      generator,
      typeParameters,
      returnType,
    };
    inside.push(inherit(b.statement(b.assign(b.id(name), framed(value, declaration, declaration.id))), statement));
    stubs.set(statement, { ...b.func([], []), type: "FunctionDeclaration", id: b.id(name) });
  }
  const last = lastIndexWhere(body, (statement) => !functionIn(statement) && usesHelpers(statement));
  const outside: t.Statement[] = [];
  body.forEach((statement, index) => {
    if (index <= last && !functionIn(statement)) inside.push(statement);
    else outside.push(stubs.get(statement) ?? statement);
  });
  return [{ ...b.block(inside), extra: { isFlush: true } }, ...outside];
}
