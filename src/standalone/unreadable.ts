/** What can still be said of a file that the parser cannot read, such as one in a newer Flow. */
import jsTokens from "js-tokens";

/** Whether the file may need lowering: it has a private name or, with `anyClass`, a class outside comments and strings. */
export function hasLowerableToken(code: string, anyClass: boolean): boolean {
  const needsLowering = ({ type, value }: { type: string; value: string }): boolean =>
    type === "PrivateIdentifier" ||
    (type === "Invalid" && value === "#") ||
    (anyClass && type === "IdentifierName" && value === "class");
  const withJsx = [...jsTokens(code, { jsx: true })];
  // A `<` that opens type parameters makes the code after it look like the text of a tag, but not for long.
  const isMisread = withJsx.some(({ type }) => type === "JSXInvalid");
  return withJsx.some(needsLowering) || (isMisread && [...jsTokens(code)].some(needsLowering));
}
