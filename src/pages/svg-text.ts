/** The text of a script inside `<svg>` is markup: `a &lt; b` and `<![CDATA[a < b]]>` both mean `a < b`. */

const CDATA_START = "<![CDATA[";
const CDATA_END = "]]>";
const REFERENCES: Record<string, string | undefined> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
const PIECE = /<!\[CDATA\[([\s\S]*?)\]\]>|<!--[\s\S]*?-->|<[a-z/][^>]*>|&#?\w+;?|\r\n|[\s\S]/gi;

/** For each offset in `code`, which the parser has read from `markup`, the offset in `markup`. It serves only to name places. */
export function offsetsInMarkup(code: string, markup: string): number[] {
  const offsets: number[] = [];
  for (const { index, 0: piece, 1: data } of markup.matchAll(PIECE)) {
    if (data !== undefined) {
      for (const character of data.matchAll(/\r\n|[\s\S]/g)) offsets.push(index + CDATA_START.length + character.index);
    } else if (code.startsWith(piece, offsets.length)) {
      for (let at = 0; at < piece.length; at++) offsets.push(index + at);
    } else if (!piece.startsWith("<")) {
      if ((code.codePointAt(offsets.length) ?? 0) > 0xffff) offsets.push(index);
      offsets.push(index);
    }
  }
  return [...offsets, markup.length];
}

/** Writes `code` in the style of the markup that it replaces. */
export function toMarkup(code: string, replaced: string): string {
  // What was written as `&euro;` may not exist in the page's encoding.
  const written = new Set(replaced.match(/[^\0-\x7f]/gu));
  const reference = (character: string): string => REFERENCES[character] ?? `&#${character.codePointAt(0)};`;
  if (!replaced.includes(CDATA_START))
    return code.replace(/[&<]|[^\0-\x7f]/gu, (character) =>
      written.has(character) ? character : reference(character),
    );
  const data = code.replace(/(?<=\]\])>|[^\0-\x7f]/gu, (character) =>
    written.has(character) ? character : CDATA_END + reference(character) + CDATA_START,
  );
  return CDATA_START + data + CDATA_END;
}
