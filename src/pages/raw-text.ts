/**
 * Keeps lowered code inside its `<script>`. The HTML tokeniser knows nothing of strings: `</script` ends the element
 * anywhere, and after `<!--` and `<script` the real end tag is passed over. A lowering can bring these about, since it
 * writes keys anew and moves initialisers:
 *   before: class A { #x; "<\/script>" = 1; }
 *   after:  _define(_this, "</script>", 1)
 */
import { parseSource } from "../standalone/parse.js";
import { VISITOR_KEYS } from "../standalone/visitor-keys.js";
import { siteOf } from "../tree/site.js";
import { walk } from "../tree/walk.js";
import { findElements } from "./elements.js";
import type { InlineScript } from "./scripts.js";

const marksIn = (code: string): string => String(code.match(/<!--|-->|<\/?script[\s/>]?/gi));

/** Gives nothing if there is no way to write the code. */
export function toRawText(code: string, { code: original, sourceType }: InlineScript): string | undefined {
  if (marksIn(code) === marksIn(original) && endsAtItsTag(code)) return code;
  return [escapeStrings(code, sourceType), code].find(endsAtItsTag);
}

function endsAtItsTag(code: string): boolean {
  const content = findElements(`<script>${code}</script>`)[0]?.content;
  return content !== undefined && content.end - content.start === code.length;
}

/** Only strings are changed: an escape would show in a regular expression's `source` and in a template's `raw`. */
function escapeStrings(code: string, sourceType: InlineScript["sourceType"]): string {
  const { program } = parseSource({ code, filename: undefined }, { sourceType, dialect: "js" }).file;
  const strings: { start: number; end: number }[] = [];
  walk(siteOf(program), VISITOR_KEYS, ({ node }) => {
    if (node.type === "StringLiteral") strings.push({ start: node.start as number, end: node.end as number });
    return true;
  });
  let result = "";
  let copied = 0;
  for (const { start, end } of strings.sort((one, other) => one.start - other.start)) {
    // The character after the `<` is escaped, as the `<` may have a backslash already.
    const escaped = code
      .slice(start, end)
      .replace(/(?<=<)(?:!(?=--)|\/(?=script)|s(?=cript))/gi, (first) => `\\x${first.charCodeAt(0).toString(16)}`);
    result += code.slice(copied, start) + escaped;
    copied = end;
  }
  return result + code.slice(copied);
}
