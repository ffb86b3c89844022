/** Decides which elements a browser runs as JavaScript, by the HTML standard's "prepare the script element". */
import type { Position } from "../common/diagnostics.js";
import { LINE_BREAK } from "../standalone/lines.js";
import type { PageElement } from "./elements.js";
import { LineIndex, PAGE_LINE_BREAK } from "./line-index.js";
import { offsetsInMarkup } from "./svg-text.js";

export interface InlineScript {
  code: string;
  sourceType: "script" | "module";
  /** Only an engine that has no modules runs it. */
  isNoModule: boolean;
  /** It is written as markup, with `&lt;` or CDATA sections. */
  isSvg: boolean;
  /** The offsets in the page between which it is written. */
  start: number;
  end: number;
  /** The place in the page of a place in `code`. */
  locate(loc: Position): Position;
}

const JAVASCRIPT_TYPE = /^((application|text)\/(x-)?(ecma|java)script|text\/(javascript1\.[0-5]|jscript|livescript))$/;

export function findScripts(html: string, elements: PageElement[]): InlineScript[] {
  const pageLines = new LineIndex(html, PAGE_LINE_BREAK);
  const scripts = elements.flatMap((element): InlineScript[] => {
    const { attributes, content, isSvg } = element;
    const sourceType = sourceTypeOf(element);
    // With a file to load, the element's own text is ignored.
    if (!sourceType || !content || hasAddress(element)) return [];
    if (sourceType === "script" && !isSvg && waitsForEvent(attributes)) return [];
    const written = html.slice(content.start, content.end);
    const code = isSvg ? element.text : written;
    const lines = new LineIndex(code, LINE_BREAK);
    let offsets: number[] | undefined;
    const locate = (loc: Position): Position => {
      const offset = lines.offsetOf(loc);
      if (isSvg) offsets ??= offsetsInMarkup(code, written);
      return pageLines.positionOf(content.start + (offsets?.[offset] ?? offset));
    };
    const isNoModule = sourceType === "script" && !isSvg && attributes.has("nomodule");
    return [{ code, sourceType, isNoModule, isSvg, ...content, locate }];
  });
  // The parser moves what is misplaced in a table to before it.
  return scripts.sort((one, other) => one.start - other.start);
}

/** The scripts whose code is in another file. */
export function findLinkedScripts(html: string, elements: PageElement[]): { isModule: boolean; loc: Position }[] {
  const pageLines = new LineIndex(html, PAGE_LINE_BREAK);
  return elements.flatMap((element) => {
    const sourceType = sourceTypeOf(element);
    if (!sourceType || !element.content || !hasAddress(element)) return [];
    return [{ isModule: sourceType === "module", loc: pageLines.positionOf(element.content.start) }];
  });
}

const hasAddress = ({ attributes, isSvg }: PageElement): boolean => attributes.has(isSvg ? "href" : "src");

/** Any other type is data: JSON, an import map, a template. So is `text/javascript; charset=utf-8`. */
function sourceTypeOf({ name, attributes, isSvg }: PageElement): InlineScript["sourceType"] | undefined {
  if (name !== "script") return undefined;
  const language = isSvg ? undefined : attributes.get("language");
  const written = attributes.get("type") ?? (language && `text/${language}`);
  if (!written) return "script";
  const type = keywordOf(written);
  if (type === "module") return "module";
  return JAVASCRIPT_TYPE.test(type) ? "script" : undefined;
}

/** `<script for="button" event="onclick">` was a handler in Internet Explorer. Only the window's `onload` still runs. */
function waitsForEvent(attributes: PageElement["attributes"]): boolean {
  const [target, event] = [attributes.get("for"), attributes.get("event")];
  if (target === undefined || event === undefined) return false;
  return keywordOf(target) !== "window" || !/^onload(\(\))?$/.test(keywordOf(event));
}

/** `trim` would also take spaces that HTML keeps, such as U+00A0. */
function keywordOf(value: string): string {
  return value.replace(/^[\t\n\f\r ]+|[\t\n\f\r ]+$/g, "").toLowerCase();
}
