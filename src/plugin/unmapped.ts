/** Keeps our code out of the source map. Babel's printer gives a node with no place that of whatever it printed last. */
import type * as t from "@babel/types";

/** A place with no line, for which the printer writes a segment with no source. */
const NOWHERE = { start: { column: 0 }, end: { column: 0 } } as t.SourceLocation;

/**
 * To be called once all plugins have run, since they take a node with a place for one that the user wrote.
 * The keyword is left out: a segment with no source is dropped at the start of a line, and Node then reads on from the line above.
 */
export function unmap(statement: t.Statement): void {
  if (statement.type === "VariableDeclaration") for (const part of statement.declarations) part.loc ??= NOWHERE;
}

/**
 * A template keeps the places of its comments and parentheses, which the map, and a printer that preserves the format,
 * would take for places in the file.
 */
export function withoutPlaces(helper: t.Expression, types: typeof t): t.Expression {
  types.traverseFast(helper, ({ leadingComments, trailingComments, extra }) => {
    if (extra?.parenthesized) Object.assign(extra, { parenthesized: false, parenStart: undefined });
    for (const comment of [...(leadingComments ?? []), ...(trailingComments ?? [])]) comment.loc = undefined;
  });
  return helper;
}
