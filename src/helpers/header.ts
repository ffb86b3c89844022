/** The comments that open a file stay above the helpers: a licence, or a pragma that tools read only there. */

const STATEMENT_ANNOTATION = /[#@]__[A-Z_]+__|@ts-(ignore|expect-error)|-next-line|ignore next/;

/** How many of the comments before the first statement are about the file, and not about that statement. */
export function countHeaderComments(comments: readonly { value: string }[]): number {
  const annotation = comments.findIndex(({ value }) => STATEMENT_ANNOTATION.test(value));
  return annotation < 0 ? comments.length : annotation;
}
