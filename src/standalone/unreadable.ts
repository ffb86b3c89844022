/** What can still be said of a file that the parser cannot read, such as one in a newer Flow. */
import jsTokens from "js-tokens";

/** Whether the file may need lowering: it has a private name or, with `anyClass`, a class outside comments and strings. */
export function hasLowerableToken(code: string, anyClass: boolean): boolean {
  // The two readings differ where a `<` may open a tag, or else type parameters.
  return [false, true].some((jsx) => {
    let hasClass = false;
    let hasPrivateName = false;
    for (const { type, value } of jsTokens(code, { jsx: jsx as true })) {
      hasClass ||= type === "IdentifierName" && value === "class";
      hasPrivateName ||= type === "PrivateIdentifier" || (type === "Invalid" && value === "#");
    }
    return hasPrivateName || (anyClass && hasClass);
  });
}
