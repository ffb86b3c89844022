/** Keeps our statements out of the source map. Babel's printer gives a node with no place that of the node before it. */
import type * as t from "@babel/types";

/** A place with no line, for which the printer writes a segment with no source. */
const NOWHERE = { start: { column: 0 }, end: { column: 0 } } as t.SourceLocation;

/** To be called once all plugins have run, since they take a node with a place for one that the user wrote. */
export function unmap(statement: t.Statement): void {
  // Metro reports the place of an import.
  if (statement.loc || statement.type === "ImportDeclaration") return;
  // The printer counts the lines between a comment and its statement.
  const hasComments = Boolean(statement.leadingComments?.length || statement.trailingComments?.length);
  if (!hasComments) statement.loc = NOWHERE;
  else if (statement.type === "VariableDeclaration") for (const part of statement.declarations) part.loc ??= NOWHERE;
}
