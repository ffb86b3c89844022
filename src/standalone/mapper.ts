/** Follows the output as it is written, and makes its source map. */
import { decode } from "@jridgewell/sourcemap-codec";
import { firstAtLeast, LINE_BREAK } from "./lines.js";
import { MappingsWriter } from "./mappings-writer.js";
import type { Printed } from "./print.js";

/** A word, any other visible character, or a line break. Stack traces point at the start of one of the first two. */
const TOKEN = /[\w$\u00aa-\u2027\u202a-\uffff]+|\S|(\r\n|[\n\r\u2028\u2029])/g;

export class Mapper {
  private readonly lineStarts = [0];
  private readonly names = new Map<string, number>();
  private readonly writer = new MappingsWriter();
  private column = 0;

  constructor(private readonly source: string) {
    for (const { index, 0: text } of source.matchAll(LINE_BREAK)) this.lineStarts.push(index + text.length);
  }

  addSource(start: number, end: number): void {
    let line = firstAtLeast(this.lineStarts, start + 1, (offset) => offset) - 1;
    // The source offset at which the current output line would begin.
    let origin = start - this.column;
    for (const { index, 1: lineBreak } of this.source.slice(start, end).matchAll(TOKEN)) {
      const offset = start + index;
      if (lineBreak) {
        this.writer.breakLine();
        line++;
        origin = offset + lineBreak.length;
      } else {
        this.writer.add(offset - origin, line, offset - (this.lineStarts[line] as number));
      }
    }
    this.column = end - origin;
  }

  addPrinted({ text, map }: Printed): void {
    const mappings = map && decode(map.mappings);
    text.split("\n").forEach((printedLine, lineIndex) => {
      if (lineIndex) {
        this.writer.breakLine();
        this.column = 0;
      }
      const segments = mappings?.[lineIndex] ?? (printedLine ? [[0]] : []);
      let next = 0;
      let origin = -this.column;
      // The printer counts only `\n`, while engines also break at the separators that a string may hold.
      for (const { index } of printedLine.matchAll(/\r(?!$)|[\u2028\u2029]|$/g)) {
        for (let segment = segments[next]; segment && segment[0] <= index; segment = segments[++next]) {
          const [column, , line, sourceColumn, name] = segment as number[] & { 0: number };
          this.writer.add(
            column - origin,
            line,
            sourceColumn,
            name === undefined ? name : this.indexOf(map?.names[name] as string),
          );
        }
        if (index === printedLine.length) break;
        this.writer.breakLine();
        origin = index + 1;
      }
      this.column = printedLine.length - origin;
    });
  }

  finish(): { mappings: string; names: string[] } {
    return { mappings: this.writer.toString(), names: [...this.names.keys()] };
  }

  private indexOf(name: string): number {
    if (!this.names.has(name)) this.names.set(name, this.names.size);
    return this.names.get(name) as number;
  }
}
