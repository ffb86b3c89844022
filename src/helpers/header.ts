/** The comments that open a file stay above the helpers: a licence, or a pragma that tools read only there. */
import { lastIndexWhere } from "../common/lists.js";

const STATEMENT_ANNOTATION = /[#@]__[A-Z_]+__|@ts-(ignore|expect-error)|-next-line|ignore next/;
/** Those of JSDoc, TSDoc and custom elements. A tag that is not known may be a pragma, and stays at the top. */
const DECLARATION_TAGS = `abstract alpha attr augments beta class constructor csspart cssprop customElement deprecated element
  event example experimental extends final fires hidden hideconstructor implements interface internal ngInject param private
  prop property public remarks returns? satisfies sealed slot summary tag template this throws type typeParam`;
const DECLARATION_TAG = new RegExp(`@(${DECLARATION_TAGS.replace(/\s+/g, "|")})(?![\\w.-])`);
const FILE_MARK = /^!|@(copyright|file|flow|jest-|jsx|license|module|packageDocumentation|preserve|vitest-)/;

/** How many of the comments before the first statement are about the file, and not about that statement. */
export function countHeaderComments(comments: readonly { value: string }[]): number {
  const nearest = lastIndexWhere(comments, ({ value }) => !STATEMENT_ANNOTATION.test(value));
  const isAboutStatement = ({ value }: { value: string }, index: number): boolean =>
    STATEMENT_ANNOTATION.test(value) || (index === nearest && DECLARATION_TAG.test(value) && !FILE_MARK.test(value));
  const first = comments.findIndex(isAboutStatement);
  return first < 0 ? comments.length : first;
}
