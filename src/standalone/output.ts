/** Builds the output from stretches of the source and printed nodes, with the source map of both. */
import { firstAtLeast, newlineOf } from "./lines.js";
import { Mapper } from "./mapper.js";
import type { Printed } from "./print.js";

/** Replaces a stretch of the source, which may be empty. */
export interface Edit extends Printed {
  start: number;
  end: number;
  /** An insertion that belongs to the text before it, such as a closing bracket. */
  closes?: boolean;
}

/** The order of edits that start at one offset. */
const rank = ({ start, end, closes }: Edit): number => (closes ? 0 : start === end ? 1 : 2);

export class Output {
  private readonly chunks: string[] = [];
  private readonly edits: Edit[];
  private readonly newline: string;
  private readonly mapper: Mapper | undefined;

  constructor(
    readonly source: string,
    edits: Edit[],
    withMap: boolean,
  ) {
    this.edits = edits.toSorted((first, second) => first.start - second.start || rank(first) - rank(second));
    this.newline = newlineOf(source);
    this.mapper = withMap ? new Mapper(source) : undefined;
  }

  /** Adds a stretch of the source, with the edits that start in it. */
  copy(start: number, end: number): void {
    let position = start;
    for (let index = firstAtLeast(this.edits, start, (edit) => edit.start); ; index++) {
      const edit = this.edits[index];
      if (!edit || edit.start > end || (edit.start === end && !edit.closes)) break;
      if (edit.start === start && edit.closes) continue;
      if (edit.start < position) continue;
      this.keep(position, edit.start);
      this.write(edit);
      position = edit.end;
    }
    this.keep(position, end);
  }

  write({ text, map }: Printed): void {
    this.chunks.push(this.newline === "\n" ? text : text.replace(/\r?\n/g, this.newline));
    this.mapper?.addPrinted({ text, map });
  }

  finish(): { code: string; map: { mappings: string; names: string[] } | undefined } {
    return { code: this.chunks.join(""), map: this.mapper?.finish() };
  }

  private keep(start: number, end: number): void {
    if (start >= end) return;
    this.chunks.push(this.source.slice(start, end));
    this.mapper?.addSource(start, end);
  }
}
