const DIGITS = new TextEncoder().encode("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
const [COMMA, SEMICOLON] = [44, 59];

/**
 * Encodes the `mappings` of a map with one source, a segment at a time. The libraries want all
 * segments as arrays first, which for a 10 MB bundle is half a gigabyte.
 */
export class MappingsWriter {
  private bytes = new Uint8Array(1024);
  private length = 0;
  private isLineEmpty = true;
  private readonly last = { column: 0, line: 0, sourceColumn: 0 };

  /** With no `line`, the text from this column on has no source. */
  add(column: number, line?: number, sourceColumn = 0): void {
    const { last } = this;
    if (!this.isLineEmpty) this.push(COMMA);
    this.isLineEmpty = false;
    this.pushNumber(column - last.column);
    last.column = column;
    if (line === undefined) return;
    this.pushNumber(0);
    this.pushNumber(line - last.line);
    this.pushNumber(sourceColumn - last.sourceColumn);
    last.line = line;
    last.sourceColumn = sourceColumn;
  }

  breakLine(): void {
    this.push(SEMICOLON);
    this.isLineEmpty = true;
    this.last.column = 0;
  }

  toString(): string {
    return new TextDecoder().decode(this.bytes.subarray(0, this.length));
  }

  /** Base 64 VLQ: the sign in the lowest bit, then five bits a digit, with a sixth that says "more". */
  private pushNumber(value: number): void {
    let rest = value < 0 ? (-value << 1) | 1 : value << 1;
    do {
      this.push(DIGITS[(rest & 31) | (rest > 31 ? 32 : 0)] as number);
      rest >>>= 5;
    } while (rest);
  }

  private push(byte: number): void {
    if (this.length === this.bytes.length) {
      const larger = new Uint8Array(this.length * 2);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes[this.length++] = byte;
  }
}
