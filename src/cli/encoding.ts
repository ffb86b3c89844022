/** Reads source text from bytes, as editors save it. */
import type { Position } from "../common/diagnostics.js";
import { LINE_BREAK } from "../standalone/lines.js";

export interface Decoded {
  /** A UTF-8 byte-order mark is kept, since the bytes around it are. */
  text: string;
  /** Set if `text` is only an approximation, which must not be written. */
  damage?: { reason: string; loc: Position };
}

export function decode(bytes: Buffer): Decoded {
  const head = bytes.subarray(0, 4).toString("hex");
  if (head === "fffe0000" || head === "0000feff") {
    const text = bytes.toString("latin1", 4).split("\0").join("");
    return { text, damage: { reason: "it is UTF-32", loc: { line: 1, column: 0 } } };
  }
  // With no mark, UTF-16 shows in the zero bytes of the first two characters.
  const wide = /^(fffe|..00..00)/.test(head) ? "utf-16le" : /^(feff|00..00..)/.test(head) ? "utf-16be" : undefined;
  if (wide) {
    const text = new TextDecoder(wide).decode(bytes);
    try {
      return { text: new TextDecoder(wide, { fatal: true }).decode(bytes) };
    } catch {
      return {
        text,
        damage: { reason: "it is not valid UTF-16", loc: positionAfter(text.slice(0, text.indexOf("\uFFFD"))) },
      };
    }
  }
  const text = bytes.toString("utf8");
  if (!text.includes("\uFFFD")) return { text };
  // The file may hold a real U+FFFD too, so find the first byte that does not survive the round trip.
  const again = Buffer.from(text);
  if (again.equals(bytes)) return { text };
  const offset = bytes.findIndex((byte, index) => byte !== again[index]);
  const before = bytes.toString("utf8", 0, offset < 0 ? bytes.length : offset).replace(/\uFFFD$/, "");
  return { text, damage: { reason: "it is not valid UTF-8", loc: positionAfter(before) } };
}

export function positionAfter(text: string): Position {
  const lines = text.split(LINE_BREAK);
  return { line: lines.length, column: (lines[lines.length - 1] as string).length };
}
