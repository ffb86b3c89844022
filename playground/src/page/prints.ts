/** Shows what both sides printed. It shortens what is long, and always keeps the place that the verdict is about. */
import type { Line } from "../sandbox/protocol";
import { byId, element, reveal } from "./dom";
import type { Likeness, Runs } from "./lines";
import type { Verdict } from "./verdict";

const [FIRST_LINES, NEAR_LINES] = [200, 3];
const [MAX_LENGTH, NEAR_CHARACTERS] = [1000, 60];
const TONES: Partial<Record<Likeness, string>> = { different: "bad", reworded: "warning", unclear: "warning" };

const shorten = (text: string, length = MAX_LENGTH): string =>
  text.length > length ? `${text.slice(0, length)}… (${text.length - length} more characters)` : text;

/** The text, with a mark on the word where it first departs from the other. */
function marked(text: string, other = ""): (Node | string)[] {
  let start = 0;
  while (start < text.length && text[start] === other[start]) start++;
  // The same text, printed by another method.
  if (text === other) return [element("mark", {}, shorten(text))];
  const near = text.slice(Math.max(0, start - NEAR_CHARACTERS), start);
  start -= (/[\p{L}\d\p{Cs}]*$/u.exec(near) as RegExpExecArray)[0].length;
  const word = /^([\p{L}\d]{1,60}|.?)/su.exec(text.slice(start))?.[0] ?? "";
  const before = text.slice(0, start);
  const head =
    start > 4 * NEAR_CHARACTERS ? `${before.slice(0, NEAR_CHARACTERS)} … ${before.slice(-NEAR_CHARACTERS)}` : before;
  return [head, element("mark", {}, word), shorten(text.slice(start + word.length))];
}

function draw(id: string, own: Line[], others: Line[], likeness: Likeness[], { kind, line: focus }: Verdict): void {
  const rows: HTMLElement[] = [];
  let skipped = 0;
  const aside = (text: string): HTMLElement => element("i", {}, text);
  for (const [index, line] of own.entries()) {
    const isNear = Math.abs(index - (focus ?? Infinity)) <= NEAR_LINES || index >= own.length - NEAR_LINES;
    if (index >= FIRST_LINES && !isNear) {
      skipped++;
      continue;
    }
    if (skipped) rows.push(aside(`(${skipped} lines are not shown)\n`));
    skipped = 0;
    const other = others[index];
    // 1 and "1" look alike in a console.
    const form = likeness[index] === "different" && line.text === other?.text ? "exact" : "text";
    const parts = index === focus && kind === "differ" ? marked(line[form], other?.[form]) : [shorten(line[form])];
    const row = element("span", { className: TONES[likeness[index] as Likeness] ?? "" }, ...parts, "\n");
    if (line.method !== "log") row.dataset.method = line.method;
    row.classList.toggle("focus", index === focus);
    rows.push(row);
  }
  if (kind === "differ" && Number(focus) >= own.length)
    rows.push(element("mark", { className: "focus" }, aside(own.length ? "(no more lines)" : "(nothing)")));
  const pane = byId(id);
  pane.replaceChildren(...rows);
  const target = pane.querySelector<HTMLElement>("mark") ?? pane.querySelector<HTMLElement>(".focus");
  pane.scrollTop = target ? target.offsetTop - pane.clientHeight / 2 : 0;
}

export function showPrints({ source, output }: Runs, likeness: Likeness[], verdict: Verdict): void {
  const prints = byId("prints");
  prints.hidden = !likeness.length;
  draw("source-prints", source.lines, output.lines, likeness, verdict);
  draw("output-prints", output.lines, source.lines, likeness, verdict);
  reveal(prints);
}
