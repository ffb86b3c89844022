/** Searches the text, to spare the walk of subtrees that cannot hold what is sought. */
import type * as t from "@babel/types";
import type { Search } from "../lower/host.js";
import { spanOf, traceOf } from "../tree/edits.js";
import { firstAtLeast } from "./lines.js";
import { isWritten } from "./print/source-text.js";

/** With more words than this, the search takes longer than the walk. */
const MAX_WORDS = 400;

export function searchIn(code: string): Search {
  return (root, words) => {
    if (!isWritten(root) || words.length > MAX_WORDS) return () => true;
    const start = root.start as number;
    // An escape can spell any word. One in a string is far more common, and seldom stands for ASCII.
    const escapes = words.some((word) => /[^\0-\x7f]/.test(String(word))) ? "\\\\u" : "\\\\u(?:00[2-7]|\\{)";
    const pattern = new RegExp(
      [escapes, ...words.map((word) => (typeof word === "string" ? word.replaceAll("$", "\\$&") : word.source))].join(
        "|",
      ),
      "g",
    );
    const text = code.slice(start, root.end as number);
    const ends: number[] = [];
    while (pattern.test(text)) ends.push(start + pattern.lastIndex);
    return (node: t.Node) => {
      const span = isWritten(node) && !traceOf(node).isEdited && spanOf(node);
      return !span || (ends[firstAtLeast(ends, span.start + 1)] ?? Infinity) <= span.end;
    };
  };
}
