/** Joins stretches of the source and new text so that no two run together, and no comment is lost. */

import type * as t from "@babel/types";
import type { Position } from "../../common/diagnostics.js";
import { lastOf } from "../../common/lists.js";
import { type Span, traceOf } from "../../tree/trace.js";
import { firstAtLeast, hasLineBreak, isWord, newlineOf } from "../lines.js";
import { Mapper } from "../maps/mapper.js";
import { endOf, type SourceText, startOf } from "./source-text.js";

interface Written {
  text: string;
  origin: Position | undefined;
}

/** What the text so far ends with, which tells what may follow it. */
interface Tail {
  character: string;
  /** The piece that it belongs to, if that is copied and may still grow. */
  copy: Span | undefined;
  /** It ends a statement that has no semicolon, and the next one starts here. */
  isOpenStatement: boolean;
}

export class OutputBuffer {
  private readonly pieces: (Span | Written)[] = [];
  /** Where the comments go that stood in text which is gone, by the offset up to which each takes them. */
  private readonly commentAnchors: { offset: number; piece: Written }[] = [];
  private readonly tail: Tail = { character: "", copy: undefined, isOpenStatement: false };
  /** The place in the source that new text maps to. */
  private origin: Position | undefined;

  /** The `omitted` comments are left out on purpose. */
  constructor(
    private readonly source: SourceText,
    private readonly omitted: t.Comment[],
    readonly style: { withMap: boolean; isCompact: boolean },
  ) {}

  /** Maps the new text that follows to a place, or to none. Gives the place that held until now. */
  mapTo(origin: Position | undefined): Position | undefined {
    const outer = this.origin;
    this.origin = origin;
    return outer;
  }

  /** Like `mapTo`, for a new node. One with no place of its own has that of the node around it. */
  enter(node: t.Node): Position | undefined {
    if (!this.style.withMap) return undefined;
    const { hasOwnBranches, isClosureBody } = traceOf(node);
    return this.mapTo(hasOwnBranches || isClosureBody ? undefined : (node.loc?.start ?? this.origin));
  }

  startStatement(followsOpenStatement: boolean): void {
    this.tail.isOpenStatement = followsOpenStatement;
  }

  copy(start: number, end: number): void {
    if (start >= end) return;
    const { code } = this.source;
    let { copy } = this.tail;
    if (copy?.end === start) copy.end = end;
    else {
      this.separate(code[start] as string);
      copy = { start, end };
      this.pieces.push(copy);
    }
    this.endWith(code[end - 1] as string, copy);
  }

  /** Adds punctuation or words, with the white space around them if that is wanted. */
  write(spaced: string): void {
    const text = this.style.isCompact ? spaced.trim() : spaced;
    if (!text) return;
    if (this.tail.isOpenStatement && (text[0] === "(" || text[0] === "[")) this.glue(";");
    this.separate(text[0] as string);
    this.glue(text);
  }

  /** Adds text with nothing before it, as a template needs. */
  glue(text: string): void {
    const last = lastOf(this.pieces);
    if (last && "text" in last && last.text && (last.origin === this.origin || !this.style.withMap)) last.text += text;
    else this.pieces.push({ text, origin: this.origin });
    this.endWith(text[text.length - 1] as string, undefined);
  }

  /** Marks this as a place where a comment and a line break mean nothing. */
  anchorComments(offset: number): void {
    const piece = { text: "", origin: undefined };
    this.commentAnchors.push({ offset, piece });
    this.pieces.push(piece);
    // The copy before it must not grow past it, or the comments would come out wherever that ends.
    const end = this.tail.copy?.end;
    if (end === undefined) return;
    this.tail.copy = { start: end, end };
    this.pieces.push(this.tail.copy);
  }

  finish(): { code: string; mappings: string | undefined } {
    this.anchorComments(Infinity);
    this.rescueComments();
    const { code } = this.source;
    const newline = newlineOf(code);
    const mapper = this.style.withMap ? new Mapper(code) : undefined;
    const omittedStarts = this.omitted.map(startOf);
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
      for (const comment of this.omitted.slice(
        firstAtLeast(omittedStarts, start),
        firstAtLeast(omittedStarts, piece.end),
      )) {
        keep(start, startOf(comment));
        if (comment.type === "CommentBlock") write(hasLineBreak(comment.value) ? "\n" : " ");
        start = endOf(comment);
      }
      keep(start, piece.end);
    }
    return { code: chunks.join(""), mappings: mapper?.finish() };
  }

  private endWith(character: string, copy: Span | undefined): void {
    const { tail } = this;
    tail.character = character;
    tail.copy = copy;
    tail.isOpenStatement = false;
  }

  private separate(next: string): void {
    const { character: last, copy } = this.tail;
    if (copy && this.source.commentBefore(copy.end)?.type === "CommentLine") {
      if (!hasLineBreak(next)) this.glue("\n");
    } else if (last === "/" ? next === "/" || next === "*" : isWord(last.charCodeAt(0)) && isWord(next.charCodeAt(0)))
      this.glue(" ");
  }

  private rescueComments(): void {
    const commentAnchors = this.commentAnchors.sort((one, other) => one.offset - other.offset);
    const offsets = commentAnchors.map(({ offset }) => offset);
    const { comments, code } = this.source;
    const isCopied = new Uint8Array(comments.length);
    for (const piece of this.pieces) {
      if (!("text" in piece)) isCopied.fill(1, this.source.indexAt(piece.start), this.source.indexAt(piece.end));
    }
    const omitted = new Set(this.omitted);
    comments.forEach((comment, index) => {
      if (isCopied[index] || omitted.has(comment)) return;
      const { piece } = commentAnchors[firstAtLeast(offsets, endOf(comment))] as { piece: Written };
      piece.text = `${piece.text || "\n"}${code.slice(startOf(comment), endOf(comment))}\n`;
    });
  }
}
