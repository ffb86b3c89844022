/** Searches the text, to spare the walk of subtrees that cannot hold what is sought. */
import type * as t from "@babel/types";
import type { Search, Words } from "../lower/host.js";
import { type Span, spanOf, traceOf } from "../tree/trace.js";
import { EVERY_NODE, type Filter } from "../tree/walk.js";
import { firstAtLeast } from "./lines.js";
import { isWritten } from "./print/source-text.js";

/** With more words than this, the search takes longer than the walk. */
const MAX_WORDS = 400;

const patterns = new WeakMap<Words, RegExp>();

export function searchIn(code: string): Search {
  return (root, words) => {
    if (!isWritten(root) || words.length > MAX_WORDS) return EVERY_NODE;
    const start = root.start as number;
    const pattern = patterns.get(words) ?? patternOf(words);
    patterns.set(words, pattern);
    const text = code.slice(start, root.end as number);
    const ends: number[] = [];
    while (pattern.test(text)) ends.push(start + pattern.lastIndex);
    ends.push(code.length + 1);
    return new Matches(ends);
  };
}

class Matches implements Filter {
  /** A walk asks in the order of the text, so the match that it last asked about is mostly the next one too. */
  private next = 0;

  /** The last of the `ends` is past the text. */
  constructor(private readonly ends: number[]) {}

  mayHold(node: t.Node): boolean {
    if (!isWritten(node)) return true;
    const { ends, next } = this;
    const from = (spanOf(node) as Span).start + 1;
    if ((ends[next] as number) < from || (next > 0 && (ends[next - 1] as number) >= from))
      this.next = firstAtLeast(ends, from);
    return (ends[this.next] as number) <= (node.end as number) || traceOf(node).isEdited === true;
  }
}

function patternOf(words: Words): RegExp {
  const plain: string[] = [];
  // An escape can spell any word. One in a string is far more common, and seldom stands for ASCII.
  const others = [words.some((word) => /[^\0-\x7f]/.test(String(word))) ? "\\\\u" : "\\\\u(?:00[2-7]|\\{)"];
  for (const word of words) {
    if (typeof word !== "string") others.push(word.source);
    else if (/^\w+$/.test(word)) plain.push(word);
    else others.push(word.replace(/\$/g, "\\$&"));
  }
  return new RegExp([...others, ...(plain.length ? [`\\b(?:${plain.join("|")})\\b`] : [])].join("|"), "g");
}
