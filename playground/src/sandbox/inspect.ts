/**
 * A value as text, whole and to any depth. Like Node's console, it shows the enumerable own properties, those under
 * symbols too, and calls no getter. It leaves out the text of functions and stack traces, which lowering must change.
 */

// biome-ignore-all lint/suspicious/noShadowRestrictedNames: the program may replace any global, as `function Set` does
const { getOwnPropertyDescriptor: describe, getPrototypeOf, hasOwn, is } = Object;
const { apply, ownKeys } = Reflect;
const { isArray } = Array;
const { stringify: quote } = JSON;
const { Map, Set, Error, Date, RegExp, URL, URLSearchParams, DOMException, Uint8Array, String } = globalThis;
const { ArrayBuffer, DataView, Number, Boolean, BigInt, Symbol } = globalThis;
const { isView } = ArrayBuffer;
const { keyFor, toStringTag } = Symbol;
const sourceOf = Function.prototype.toString;

/** These built-ins have no state but what `show` reads. */
const READABLE = ["Map", "Set", "ArrayBuffer", "DataView", "URL", "URLSearchParams", "DOMException", "EventTarget"];

function showPrimitive(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "symbol" && keyFor(value) !== undefined) return `Symbol.for(${quote(keyFor(value))})`;
  return is(value, -0) ? "-0" : String(value);
}

/** The nearest descriptor of a key along the prototype chain. */
function find(object: object | null, key: PropertyKey): PropertyDescriptor | undefined {
  return object ? (describe(object, key) ?? find(getPrototypeOf(object), key)) : undefined;
}

function nameOf(made: unknown): string {
  const name = typeof made === "function" && describe(made, "name")?.value;
  return typeof name === "string" ? name : "";
}

/** A built-in such as a Promise or an iterator keeps its state out of reach. Each has a constant tag on its prototype. */
function sealedKind(object: object): string | undefined {
  const tag = find(getPrototypeOf(object), toStringTag);
  const isBuiltIn = tag?.writable === false && typeof tag.value === "string";
  return isBuiltIn && !READABLE.includes(tag.value) ? tag.value : undefined;
}

/** What a built-in holds, if that is one value. An object may inherit from a Date, say, without being one. */
function contentOf(object: object): string | undefined {
  if (object instanceof Date) return Date.prototype.toJSON.call(object) ?? "Invalid Date";
  if (object instanceof RegExp || object instanceof URL || object instanceof URLSearchParams) return `${object}`;
  if (object instanceof ArrayBuffer) return new Uint8Array(object).join(" ");
  if (object instanceof DataView) return new Uint8Array(object.buffer, object.byteOffset, object.byteLength).join(" ");
  const box = [Number, String, Boolean, BigInt, Symbol].find((type) => object instanceof type);
  return box && showPrimitive(apply(box.prototype.valueOf, object, []));
}

export class Inspector {
  /** What was met that cannot be looked into. */
  unread: string | undefined;
  private seen: Map<object, number> | undefined;

  constructor(private readonly showsHidden: boolean) {}

  show(value: unknown): string {
    if ((typeof value !== "object" && typeof value !== "function") || value === null) return showPrimitive(value);
    // Numbering the objects ends cycles, and tells `[a, a]` from `[a, b]`.
    this.seen ??= new Map();
    if (this.seen.has(value)) return `<object ${this.seen.get(value)} again>`;
    this.seen.set(value, this.seen.size + 1);

    const prototype = getPrototypeOf(value);
    const type = prototype ? nameOf(find(prototype, "constructor")?.value) || "(anonymous)" : "(no prototype)";
    if (isArray(value) || (isView(value) && !(value instanceof DataView)))
      return `${type === "Array" ? "" : `${type} `}[${this.elements(value as unknown[]).join(", ")}]`;
    const head = this.head(value, type);
    const parts = [...this.entries(value), ...this.keysOf(value).map((key) => this.property(value, key))];
    const body = parts.length ? `{ ${parts.join(", ")} }` : "{}";
    if (head !== undefined) return parts.length ? `${head} ${body}` : head;
    return type === "Object" ? body : `${type} ${body}`;
  }

  /** The text of an object that is more than its properties. */
  private head(object: object, type: string): string | undefined {
    if (typeof object === "function") {
      const isClass = /^class\b/.test(apply(sourceOf, object, []));
      const parent = isClass && nameOf(getPrototypeOf(object));
      return `[${isClass ? "class" : type} ${nameOf(object) || "(anonymous)"}${parent ? ` extends ${parent}` : ""}]`;
    }
    if (object instanceof Error) {
      const name = object.name === type || object instanceof DOMException ? object.name : `${type} [${object.name}]`;
      return `${name}: ${this.seen?.size === 1 ? object.message : this.show(object.message)}`;
    }
    const content = contentOf(object);
    if (content !== undefined) return `${type}(${content})`;
    const kind = sealedKind(object);
    if (kind) this.unread = `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
    return kind && `${type} <unreadable>`;
  }

  private entries(object: object): string[] {
    const parts: string[] = [];
    if (object instanceof Set) Set.prototype.forEach.call(object, (item) => parts.push(this.show(item)));
    if (object instanceof Map)
      Map.prototype.forEach.call(object, (item, key) => parts.push(`${this.show(key)} => ${this.show(item)}`));
    return parts;
  }

  private elements(list: unknown[]): string[] {
    const parts: string[] = [];
    const others: string[] = [];
    let next = 0;
    const skipTo = (index: number): void => {
      if (index > next) parts.push(`<${index - next} empty>`);
      next = index + 1;
    };
    for (const key of this.keysOf(list)) {
      if (typeof key === "string" && /^(0|[1-9]\d*)$/.test(key)) {
        skipTo(Number(key));
        parts.push(this.valueOf(list, key));
      } else others.push(this.property(list, key));
    }
    skipTo(list.length);
    return parts.concat(others);
  }

  private keysOf(object: object): (string | symbol)[] {
    const isError = object instanceof Error;
    return ownKeys(object).filter((key) => {
      if (describe(object, key)?.enumerable) return true;
      // An error's other hidden keys say where it was made.
      return isError
        ? key === "cause" || key === "errors" || (this.showsHidden && typeof key === "symbol")
        : this.showsHidden;
    });
  }

  private property(object: object, key: string | symbol): string {
    const isWord = typeof key === "string" && /^[\w$]+$/.test(key);
    const label = isWord ? key : typeof key === "string" ? quote(key) : `[${showPrimitive(key)}]`;
    return `${label}: ${this.valueOf(object, key)}`;
  }

  private valueOf(object: object, key: string | symbol): string {
    const descriptor = describe(object, key) as PropertyDescriptor;
    if (hasOwn(descriptor, "value")) return this.show(descriptor.value);
    return descriptor.get ? (descriptor.set ? "[Getter/Setter]" : "[Getter]") : "[Setter]";
  }
}
