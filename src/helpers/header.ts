/** The comments that open a file stay above the helpers: a licence, or a pragma that tools read only there. */

const STATEMENT_ANNOTATION = /[#@]__[A-Z_]+__|@ts-(ignore|expect-error)|-next-line|ignore next/;
const DECLARATION_TAG = /@(augments|deprecated|extends|implements|internal|ngInject|param|returns?|template)\b/;
const FILE_MARK = /^!|@(copyright|file|flow|jest-|jsx|license|module|preserve|vitest-)/;

/** How many of the comments before the first statement are about the file, and not about that statement. */
export function countHeaderComments(comments: readonly { value: string }[]): number {
  const isAboutStatement = ({ value }: { value: string }, index: number): boolean =>
    STATEMENT_ANNOTATION.test(value) ||
    (index === comments.length - 1 && DECLARATION_TAG.test(value) && !FILE_MARK.test(value));
  const first = comments.findIndex(isAboutStatement);
  return first < 0 ? comments.length : first;
}
