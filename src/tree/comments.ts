import type * as t from "@babel/types";

/**
 * Babel gives a comment between two statements to both, and prints it with the one that comes first. Before they are
 * parted, this leaves one that starts a line to the second, and any other to the first.
 */
export function divideComments(first: t.Node | undefined, second: t.Node | undefined): void {
  if (!first?.trailingComments || !second?.leadingComments) return;
  const { leadingComments } = second;
  const kept = first.trailingComments.filter(
    (comment) => !leadingComments.includes(comment) || comment.loc?.start.line === first.loc?.end.line,
  );
  first.trailingComments = kept;
  second.leadingComments = leadingComments.filter((comment) => !kept.includes(comment));
}
