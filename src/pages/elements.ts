/** Parses HTML as a browser with scripting does. This is the only file that knows the parser. */
import type { DefaultTreeAdapterTypes as Tree } from "parse5";

export interface PageElement {
  name: "script" | "meta";
  isSvg: boolean;
  attributes: Map<string, string>;
  /** Its own text, with character references resolved and every line ended by `\n`. */
  text: string;
  /** Where its content is written. Absent if it has no end tag. */
  content: { start: number; end: number } | undefined;
}

/** The `script` and `meta` elements, with those of a `<template>`: its scripts run once it is put to use. */
export function findElements(html: string): PageElement[] {
  // Loaded here, so that a run which meets no page does not wait for it.
  const parser: typeof import("./parse5.js") = require("./parse5.js");
  const { NS } = parser.html;
  const found: PageElement[] = [];
  // A stack, since tags that are never closed nest as deep as the page is long.
  const pending: Tree.Node[] = [parser.parse(html, { sourceCodeLocationInfo: true })];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!("childNodes" in node)) continue;
    const children = "content" in node ? node.content.childNodes : node.childNodes;
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index] as Tree.Node);
    if (!("tagName" in node) || node.namespaceURI === NS.MATHML) continue;
    if (node.tagName !== "script" && node.tagName !== "meta") continue;
    const { startTag, endTag } = node.sourceCodeLocation ?? {};
    found.push({
      name: node.tagName,
      isSvg: node.namespaceURI === NS.SVG,
      attributes: new Map(node.attrs.map(({ name, value }) => [name, value])),
      text: children.map((child) => ("value" in child ? child.value : "")).join(""),
      content: startTag && endTag && { start: startTag.endOffset, end: endTag.startOffset },
    });
  }
  return found;
}

/** What the page's `<meta http-equiv>` elements give for a header, whose name is in lower case. */
export function headerValues(elements: PageElement[], header: string): string[] {
  return elements
    .filter(({ name, attributes }) => name === "meta" && attributes.get("http-equiv")?.toLowerCase() === header)
    .map(({ attributes }) => attributes.get("content") ?? "");
}
