/** Turns what is printed into lines, and sends them to the page. */
import { Inspector } from "./inspect";
import type { Line, Send } from "./protocol";

const [MAX_LINES, MAX_CHARACTERS] = [250_000, 50_000_000];
const BATCH_LINES = 1000;

interface Manner {
  /** Goes before the values: a group's indentation, or "Assertion failed: ". */
  prefix?: string;
  /** Is shown after them, and not compared. */
  aside?: string;
  showsHidden?: boolean;
}

export type Print = (method: string, values: unknown[], manner?: Manner) => void;

/** Fills in `%s` and its kin, and appends the values that are left. */
function format(values: unknown[], showsHidden: boolean): string {
  const show = (value: unknown): string => (typeof value === "string" ? value : new Inspector(showsHidden).show(value));
  const first = values[0];
  let next = 1;
  const fill = (specifier: string): string => {
    if (specifier === "%%") return "%";
    if (next === values.length) return specifier;
    const value = values[next++];
    if (specifier === "%c") return "";
    if (specifier === "%s") return typeof value === "object" ? (ownText(value) ?? show(value)) : show(value);
    if (specifier === "%o" || specifier === "%O") return new Inspector(showsHidden).show(value);
    if (typeof value === "symbol") return "NaN";
    return `${(specifier === "%f" ? parseFloat : parseInt)(`${value}`)}`;
  };
  let text = values.length ? show(first) : "";
  if (typeof first === "string" && values.length > 1) text = first.replace(/%[sdifoOc%]/g, fill);
  while (next < values.length) text += ` ${show(values[next++])}`;
  return text;
}

/** What the program's own `toString` makes of an object. */
function ownText(value: object | null): string | undefined {
  const method = value?.toString;
  return typeof method === "function" && !`${method}`.includes("[native code]") ? `${value}` : undefined;
}

function toLine(method: string, values: unknown[], { prefix = "", aside = "", ...manner }: Manner): Line {
  const first = values[0];
  const isFormat = typeof first === "string" && values.length > 1;
  const showsHidden = manner.showsHidden ?? (isFormat && first.includes("%o"));
  const inspector = new Inspector(showsHidden);
  try {
    let exact = prefix;
    for (let index = 0; index < values.length; index++) exact += `${index ? ", " : ""}${inspector.show(values[index])}`;
    const text = format(values, showsHidden);
    // A format may call the program's toString, which sees more than the inspector does.
    if (isFormat && /%[sdif]/.test(first)) exact += ` → ${inspector.show(text)}`;
    return { method, text: prefix + text + aside, exact, unread: inspector.unread };
  } catch {
    const text = `${prefix}<unreadable>`;
    return { method, text, exact: text, unread: "a value that is too deep, or that throws when it is read" };
  }
}

export function createPrinter(send: Send): { print: Print; flush(): void } {
  let batch: Line[] = [];
  let [lines, characters] = [0, 0];
  let isPrinting = false;
  const flush = (): void => {
    if (batch.length) send({ kind: "lines", lines: batch });
    batch = [];
  };
  const isFull = (): boolean => lines > MAX_LINES || characters > MAX_CHARACTERS;
  const print: Print = (method, values, manner = {}) => {
    // Looking at a proxy runs its traps. What they print then is the page's doing.
    if (isPrinting || isFull()) return;
    isPrinting = true;
    try {
      const line = toLine(method, values, manner);
      batch[batch.length] = line;
      lines++;
      characters += line.exact.length;
    } finally {
      isPrinting = false;
    }
    // The first lines go at once, as an endless loop may follow. A message for each of a flood would freeze the page.
    if (lines <= BATCH_LINES || batch.length >= BATCH_LINES || isFull()) flush();
    if (isFull()) send({ kind: "overflowed" });
  };
  return { print, flush };
}
