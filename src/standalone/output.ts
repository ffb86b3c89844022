/** Builds the output from stretches of the source and printed nodes, with the source map of both. */
import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { firstAtLeast, LINE_BREAK } from "./lines.js";

/** Generated text. Its mappings, if it has any, point into the source. */
export interface Printed {
  text: string;
  map?: { mappings: readonly SourceMapSegment[][]; names: readonly string[] };
}

/** Replaces a stretch of the source, which may be empty. */
export interface Edit extends Printed {
  start: number;
  end: number;
  /** An insertion that belongs to the text before it, such as a closing bracket. */
  closes?: boolean;
}

/** A word, any other visible character, or a line break. Stack traces point at the start of one of the first two. */
const TOKEN = /[\p{ID_Continue}$]+|\S|(\r\n|[\n\r\u2028\u2029])/gu;

/** The order of edits that start at one offset. */
const rank = ({ start, end, closes }: Edit): number => (closes ? 0 : start === end ? 1 : 2);

export class Output {
  private readonly chunks: string[] = [];
  private readonly edits: Edit[];
  private readonly newline: string;
  private readonly mapper: Mapper | undefined;

  constructor(
    private readonly source: string,
    edits: Edit[],
    withMap: boolean,
  ) {
    this.edits = edits.toSorted((first, second) => first.start - second.start || rank(first) - rank(second));
    this.newline = /\r?\n/.exec(source)?.[0] ?? "\n";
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

class Mapper {
  private readonly lineStarts = [0];
  private readonly names = new Map<string, number>();
  private line: SourceMapSegment[] = [];
  private readonly lines = [this.line];
  private column = 0;

  constructor(private readonly source: string) {
    for (const { index, 0: text } of source.matchAll(LINE_BREAK)) this.lineStarts.push(index + text.length);
  }

  addSource(start: number, end: number): void {
    let sourceLine = firstAtLeast(this.lineStarts, start + 1, (offset) => offset) - 1;
    // The source offset at which the current output line would begin.
    let origin = start - this.column;
    for (const { index, 1: lineBreak } of this.source.slice(start, end).matchAll(TOKEN)) {
      const offset = start + index;
      if (lineBreak) {
        this.breakLine();
        sourceLine++;
        origin = offset + lineBreak.length;
      } else {
        this.line.push([offset - origin, 0, sourceLine, offset - (this.lineStarts[sourceLine] as number)]);
      }
    }
    this.column = end - origin;
  }

  addPrinted({ text, map }: Printed): void {
    // The printer counts only `\n`, while engines also break at the separators that a string may hold.
    text.split("\n").forEach((printedLine, lineIndex) => {
      if (lineIndex) this.breakLine();
      const segments = map?.mappings[lineIndex] ?? [[0]];
      let next = 0;
      let origin = -this.column;
      for (const { index } of printedLine.matchAll(/\r(?!$)|[\u2028\u2029]|$/g)) {
        for (let segment = segments[next]; segment && segment[0] <= index; segment = segments[++next]) {
          this.line.push(this.moved(segment, segment[0] - origin, map?.names));
        }
        if (index === printedLine.length) break;
        this.breakLine();
        origin = index + 1;
      }
      this.column = printedLine.length - origin;
    });
  }

  finish(): { mappings: string; names: string[] } {
    return { mappings: encode(this.lines), names: [...this.names.keys()] };
  }

  private moved(segment: SourceMapSegment, column: number, names: readonly string[] = []): SourceMapSegment {
    if (segment.length === 1) return [column];
    if (segment.length === 4) return [column, 0, segment[2], segment[3]];
    const name = names[segment[4]] as string;
    if (!this.names.has(name)) this.names.set(name, this.names.size);
    return [column, 0, segment[2], segment[3], this.names.get(name) as number];
  }

  private breakLine(): void {
    this.line = [];
    this.lines.push(this.line);
    this.column = 0;
  }
}
