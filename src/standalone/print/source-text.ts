/** Reads the gaps between tokens, which hold only white space and comments. */
import type * as t from "@babel/types";
import { PURE_ANNOTATION } from "../../tree/effects.js";
import { firstAtLeast, hasLineBreak, NON_ASCII } from "../lines.js";

export const startOf = (node: t.Node | t.Comment): number => node.start as number;
export const endOf = (node: t.Node | t.Comment): number => node.end as number;

export const isWritten = (node: t.Node): boolean => typeof node.start === "number";

const SPACE = /\s/;

export class SourceText {
  private readonly starts: number[];
  private knownAscii: boolean | undefined;

  constructor(
    readonly code: string,
    readonly comments: t.Comment[],
  ) {
    this.starts = comments.map(startOf);
  }

  get isAscii(): boolean {
    this.knownAscii ??= !NON_ASCII.test(this.code);
    return this.knownAscii;
  }

  commentsIn(start: number, end: number): t.Comment[] {
    return this.comments.slice(this.indexAt(start), this.indexAt(end));
  }

  /** The comment that holds the character before an offset, if one does. */
  commentBefore(offset: number): t.Comment | undefined {
    const comment = this.comments[this.indexAt(offset) - 1];
    return comment && endOf(comment) >= offset ? comment : undefined;
  }

  /** The start of the gap that ends at a token. */
  gapStart(token: number): number {
    for (let at = token; ; ) {
      while (at > 0 && this.isSpace(at - 1)) at--;
      const comment = this.commentBefore(at);
      if (!comment) return at;
      at = startOf(comment);
    }
  }

  /** The start of the token that follows a gap. */
  gapEnd(gapStart: number): number {
    for (let at = gapStart, index = this.indexAt(at); ; index++) {
      while (this.isSpace(at)) at++;
      const comment = this.comments[index];
      if (!comment || startOf(comment) !== at) return at;
      at = endOf(comment);
    }
  }

  /** Where a gap stops belonging to the token before it: after the comments that end that token's line. */
  gapSplit(gapStart: number): number {
    let at = gapStart;
    for (let index = this.indexAt(at); ; index++) {
      let next = at;
      while (this.code[next] === " " || this.code[next] === "\t") next++;
      const comment = this.comments[index];
      if (!comment || startOf(comment) !== next) return hasLineBreak(this.code[next] ?? "\n") ? at : gapStart;
      at = endOf(comment);
    }
  }

  /** The first token at or after an offset that starts with one of these texts. Only keywords and punctuation may be in the way. */
  seek(offset: number, ...texts: string[]): number {
    let at = this.gapEnd(offset);
    while (at < this.code.length && !texts.some((text) => this.code.startsWith(text, at))) at = this.gapEnd(at + 1);
    return at;
  }

  /** The white space before an offset, if nothing else is before it on its line. */
  indentBefore(offset: number): string | undefined {
    const { code } = this;
    let at = offset;
    while (code[at - 1] === " " || code[at - 1] === "\t") at--;
    return code[at - 1] === "\n" || code[at - 1] === "\r" ? code.slice(at, offset) : undefined;
  }

  isPure(call: t.Node): boolean {
    if (typeof call.start !== "number")
      return Boolean(call.leadingComments?.some(({ value }) => PURE_ANNOTATION.test(value)));
    return this.commentsIn(this.gapStart(call.start), call.start).some(({ value }) => PURE_ANNOTATION.test(value));
  }

  private isSpace(offset: number): boolean {
    const code = this.code.charCodeAt(offset);
    return code === 32 || (code >= 9 && code <= 13) || (code > 127 && SPACE.test(this.code[offset] as string));
  }

  /** The index of the first comment that starts at or after an offset. */
  indexAt(offset: number): number {
    return firstAtLeast(this.starts, offset);
  }
}
