/** Joins stretches of the source and new text so that no two run together, and no comment is lost. */

import type * as t from "@babel/types";
import type { Position } from "../../common/diagnostics.js";
import { lastOf } from "../../common/lists.js";
import type { Span } from "../../tree/edits.js";
import { firstAtLeast, hasLineBreak, isWord, newlineOf } from "../lines.js";
import { Mapper } from "../maps/mapper.js";
import { endOf, type SourceText, startOf } from "./source-text.js";

interface Written {
  text: string;
  origin: Position | undefined;
}

export class Output {
  /** The place in the source that new text maps to. */
  origin: Position | undefined;
  /** The statement that starts here follows one with no semicolon. */
  followsOpenStatement = false;
  private readonly pieces: (Span | Written)[] = [];
  /** Where the comments go that stood in text which is gone, by the offset up to which each takes them. */
  private readonly shelters: { offset: number; piece: Written }[] = [];
  private lastCharacter = "";
  private lastCopy: Span | undefined;

  /** The `omitted` comments are left out on purpose. */
  constructor(
    private readonly source: SourceText,
    private readonly omitted: t.Comment[],
    readonly style: { withMap: boolean; isCompact: boolean },
  ) {}

  copy(start: number, end: number): void {
    if (start >= end) return;
    const { code } = this.source;
    if (this.lastCopy?.end === start) this.lastCopy.end = end;
    else {
      this.separate(code[start] as string);
      this.lastCopy = { start, end };
      this.pieces.push(this.lastCopy);
    }
    this.lastCharacter = code[end - 1] as string;
    this.followsOpenStatement = false;
  }

  /** Adds punctuation or words, with the white space around them if that is wanted. */
  write(spaced: string): void {
    const text = this.style.isCompact ? spaced.trim() : spaced;
    if (!text) return;
    if (this.followsOpenStatement && (text[0] === "(" || text[0] === "[")) this.glue(";");
    this.separate(text[0] as string);
    this.glue(text);
  }

  /** Adds text with nothing before it, as a template needs. */
  glue(text: string): void {
    const last = lastOf(this.pieces);
    if (last && "text" in last && last.text && (last.origin === this.origin || !this.style.withMap)) last.text += text;
    else this.pieces.push({ text, origin: this.origin });
    this.lastCharacter = text[text.length - 1] as string;
    this.lastCopy = undefined;
    this.followsOpenStatement = false;
  }

  shelterComments(offset: number): void {
    const piece = { text: "", origin: undefined };
    this.shelters.push({ offset, piece });
    this.pieces.push(piece);
  }

  finish(): { code: string; mappings: string | undefined } {
    this.shelterComments(Infinity);
    this.rescueComments();
    const { code } = this.source;
    const newline = newlineOf(code);
    const mapper = this.style.withMap ? new Mapper(code) : undefined;
    const chunks: string[] = [];
    const write = (text: string, origin?: Position): void => {
      chunks.push(newline === "\n" ? text : text.replace(/\r?\n/g, newline));
      mapper?.addText(text, origin);
    };
    const keep = (start: number, end: number): void => {
      chunks.push(code.slice(start, end));
      mapper?.addSource(start, end);
    };
    for (const piece of this.pieces) {
      if ("text" in piece) {
        write(piece.text, piece.origin);
        continue;
      }
      let { start } = piece;
      for (const comment of this.omitted) {
        if (startOf(comment) < start || endOf(comment) > piece.end) continue;
        keep(start, startOf(comment));
        if (comment.type === "CommentBlock") write(hasLineBreak(comment.value) ? "\n" : " ");
        start = endOf(comment);
      }
      keep(start, piece.end);
    }
    return { code: chunks.join(""), mappings: mapper?.finish() };
  }

  private separate(next: string): void {
    const last = this.lastCharacter;
    if (this.lastCopy && this.source.commentBefore(this.lastCopy.end)?.type === "CommentLine") {
      if (!hasLineBreak(next)) this.glue("\n");
    } else if (last === "/" ? next === "/" || next === "*" : isWord(last.charCodeAt(0)) && isWord(next.charCodeAt(0)))
      this.glue(" ");
  }

  private rescueComments(): void {
    const shelters = this.shelters.sort((one, other) => one.offset - other.offset);
    const offsets = shelters.map(({ offset }) => offset);
    const { comments, code } = this.source;
    const isCopied = new Uint8Array(comments.length);
    for (const piece of this.pieces) {
      if (!("text" in piece)) isCopied.fill(1, this.source.indexAt(piece.start), this.source.indexAt(piece.end));
    }
    comments.forEach((comment, index) => {
      if (isCopied[index] || this.omitted.includes(comment)) return;
      const { piece } = shelters[firstAtLeast(offsets, endOf(comment))] as { piece: Written };
      piece.text = `${piece.text || "\n"}${code.slice(startOf(comment), endOf(comment))}\n`;
    });
  }
}
