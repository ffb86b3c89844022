/** A value as text. It leaves out what lowering is allowed to change: the text of functions, and the engine's messages. */
export function show(value: unknown, depth = 0): string {
  if (typeof value === "string") return depth ? JSON.stringify(value) : value;
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[function ${value.name}]`;
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
  if (value instanceof Error) return value.name === "TypeError" ? value.name : `${value.name}: ${value.message}`;
  if (value instanceof Date || value instanceof RegExp) return String(value);
  if (depth > 3) return "…";
  const inner = (part: unknown): string => show(part, depth + 1);
  if (Array.isArray(value)) return `[${value.map(inner).join(", ")}]`;
  const parts =
    value instanceof Map || value instanceof Set
      ? [...value].map(inner)
      : Object.entries(value).map(([key, part]) => `${key}: ${inner(part)}`);
  const name = Object.getPrototypeOf(value)?.constructor?.name ?? "";
  return `${name && name !== "Object" ? `${name} ` : ""}{${parts.length ? ` ${parts.join(", ")} ` : ""}}`;
}
