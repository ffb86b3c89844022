export function byId<Element extends HTMLElement = HTMLElement>(id: string): Element {
  return document.getElementById(id) as Element;
}

/** Strings among the children stay text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function say(text: string, tone: "" | "good" | "bad" | "warning" = "", note = ""): void {
  byId("status").replaceChildren(element(tone ? "b" : "span", { className: tone }, text), note && ` ${note}`);
}

export function reveal(result: HTMLElement): void {
  result.scrollIntoView({ block: "nearest" });
}
