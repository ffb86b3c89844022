/**
 * Reads a page in its own encoding, and writes new scripts back in it. Unlike a script file, a page cannot be turned
 * into UTF-8: its `<meta charset>` or its server would go on naming the old encoding.
 */
import { TextDecoder } from "node:util";
import { findElements, headerValues } from "./elements.js";

export interface DecodedPage {
  bytes: Buffer;
  /** The name that the Encoding Standard gives it. */
  encoding: string;
  /** Without a byte-order mark. */
  text: string;
}

export interface ScriptEdit {
  /** Offsets in the text: after a start tag's `>`, and at an end tag's `<`. */
  start: number;
  end: number;
  /** Any character in it that is not ASCII is also in the text that it replaces. */
  text: string;
}

const ESCAPE = 0x1b;

export function decodePage(bytes: Buffer): DecodedPage {
  const encoding = encodingOf(bytes);
  const decoder = new TextDecoder(encoding);
  // Unless it is a stream, some versions of Node read windows-1252 as Latin-1, which has no euro sign or curly quotes.
  return { bytes, encoding, text: decoder.decode(bytes, { stream: true }) + decoder.decode() };
}

function encodingOf(bytes: Buffer): string {
  const head = bytes.toString("hex", 0, 4);
  // With no mark, UTF-16 shows in the zero bytes of the first two characters.
  if (/^(fffe|..00..00)/.test(head)) return "utf-16le";
  if (/^(feff|00..00..)/.test(head)) return "utf-16be";
  if (head.startsWith("efbbbf")) return "utf-8";
  // A server's header overrules the page, and text in another encoding is hardly ever valid UTF-8. The exception is
  // ISO-2022-JP, which is ASCII with escape characters.
  const isUtf8 = Buffer.from(bytes.toString()).equals(bytes);
  if (isUtf8 && !bytes.includes(ESCAPE)) return "utf-8";
  return declaredEncoding(bytes.toString("latin1")) ?? (isUtf8 ? "utf-8" : "windows-1252");
}

function declaredEncoding(html: string): string | undefined {
  const elements = findElements(html);
  const labels = [
    ...elements.map(({ name, attributes }) => name === "meta" && attributes.get("charset")),
    ...headerValues(elements, "content-type").map((type) => /charset\s*=\s*["']?([^\s"';]+)/i.exec(type)?.[1]),
  ];
  for (const label of labels) {
    try {
      // A page whose tags could be read as ASCII is not UTF-16, whatever it says.
      if (label) return new TextDecoder(label).encoding.replace(/^utf-16.*/, "utf-8");
    } catch {
      // Browsers pass over a name that they do not know, too.
    }
  }
  return undefined;
}

/** The page's bytes with the edits, which are in order. `refuse` is called for one whose old bytes cannot be kept. */
export function applyEdits(page: DecodedPage, edits: ScriptEdit[], refuse: (edit: ScriptEdit) => never): Buffer {
  const { bytes, encoding, text } = page;
  const byteOffsetOf = bracketFinder(page);
  const chunks: Buffer[] = [];
  let copied = 0;
  for (const edit of edits) {
    const start = byteOffsetOf(edit.start - 1) + (encoding.startsWith("utf-16") ? 2 : 1);
    const end = byteOffsetOf(edit.end);
    const old = bytes.subarray(start, end);
    const encode = encoderFor(encoding, old);
    if (!encode(text.slice(edit.start, edit.end)).equals(old)) refuse(edit);
    chunks.push(bytes.subarray(copied, start), encode(edit.text));
    copied = end;
  }
  return Buffer.concat([...chunks, bytes.subarray(copied)]);
}

/** Finds the byte of a `<` or `>`, for ascending offsets. The nth in the text is the nth in the bytes, whatever lies between. */
function bracketFinder({ bytes, encoding, text }: DecodedPage): (offset: number) => number {
  if (encoding.startsWith("utf-16"))
    return (offset) => offset * 2 + (/^(fffe|feff)/.test(bytes.toString("hex", 0, 2)) ? 2 : 0);
  const brackets = /[<>]/g;
  let byteOffset = -1;
  return (offset) => {
    while (brackets.lastIndex <= offset)
      byteOffset = bytes.indexOf((brackets.exec(text) as string[])[0] as string, byteOffset + 1);
    return byteOffset;
  };
}

/** Node has decoders for the old encodings and no encoders, so this learns each character's bytes from `sample`. */
function encoderFor(encoding: string, sample: Buffer): (text: string) => Buffer {
  if (encoding === "utf-8") return (text) => Buffer.from(text);
  if (encoding === "utf-16le") return (text) => Buffer.from(text, "utf16le");
  if (encoding === "utf-16be") return (text) => Buffer.from(text, "utf16le").swap16();
  const decoder = new TextDecoder(encoding);
  const known = new Map<string, string>();
  for (let start = 0, end = 1; end <= sample.length; end++) {
    const character = decoder.decode(sample.subarray(end - 1, end), { stream: true });
    if (!character) continue;
    known.set(character, sample.toString("latin1", start, end));
    start = end;
  }
  const bytesOf = (character: string): string => known.get(character) ?? "";
  return (text) => Buffer.from(text.replace(/[^\0-\x7f]/gu, bytesOf), "latin1");
}
