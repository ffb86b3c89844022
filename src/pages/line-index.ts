import type { Position } from "../common/diagnostics.js";
import { firstAtLeast } from "../standalone/lines.js";

/** Unlike in JavaScript, U+2028 and U+2029 end no line of a page. */
export const PAGE_LINE_BREAK = /\r\n?|\n/g;

/** Converts between offsets and places in a text. It reads the text only once it is asked. */
export class LineIndex {
  private knownStarts: number[] | undefined;

  constructor(
    private readonly text: string,
    private readonly lineBreak: RegExp,
  ) {}

  offsetOf({ line, column }: Position): number {
    return (this.starts[line - 1] as number) + column;
  }

  positionOf(offset: number): Position {
    const line = firstAtLeast(this.starts, offset + 1);
    return { line, column: offset - (this.starts[line - 1] as number) };
  }

  private get starts(): number[] {
    const { text, lineBreak } = this;
    this.knownStarts ??= [0, ...Array.from(text.matchAll(lineBreak), ({ index, 0: found }) => index + found.length)];
    return this.knownStarts;
  }
}
