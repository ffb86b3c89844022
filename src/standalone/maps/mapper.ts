/** Follows the output as it is written, and makes its source map. */
import type { Position } from "../../common/diagnostics.js";
import { firstAtLeast, isWord, LINE_BREAK } from "../lines.js";
import { MappingsWriter } from "./mappings-writer.js";

const isLineBreak = (code: number): boolean => code === 10 || code === 13 || code === 0x2028 || code === 0x2029;

export class Mapper {
  private readonly lineStarts = [0];
  private readonly writer = new MappingsWriter();
  private column = 0;

  constructor(private readonly source: string) {
    for (const { index, 0: text } of source.matchAll(LINE_BREAK)) this.lineStarts.push(index + text.length);
  }

  /** Maps each word and each other visible character, since a stack trace can point at any of them. */
  addSource(start: number, end: number): void {
    const { source, lineStarts, writer } = this;
    let line = firstAtLeast(lineStarts, start + 1) - 1;
    // The source offset at which the current output line would begin.
    let origin = start - this.column;
    let isInWord = false;
    for (let offset = start; offset < end; offset++) {
      const code = source.charCodeAt(offset);
      const wasInWord: boolean = isInWord;
      isInWord = false;
      if (isLineBreak(code)) {
        if (offset + 1 !== lineStarts[line + 1]) continue;
        writer.breakLine();
        line++;
        origin = offset + 1;
      } else if (code > 32) {
        isInWord = isWord(code);
        if (!isInWord || !wasInWord) writer.add(offset - origin, line, offset - (lineStarts[line] as number));
      }
    }
    this.column = end - origin;
  }

  /** With no `origin`, the text has no source. */
  addText(text: string, origin: Position | undefined): void {
    text.split(LINE_BREAK).forEach((line, index) => {
      if (index) {
        this.writer.breakLine();
        this.column = 0;
      }
      if (line.trim()) this.writer.add(this.column, origin && origin.line - 1, origin?.column);
      this.column += line.length;
    });
  }

  finish(): string {
    return this.writer.toString();
  }
}
