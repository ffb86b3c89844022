/** Copies parts of the runtime into a file, each after those that it needs. */
import type * as t from "@babel/types";
import * as b from "../tree/build.js";
import { parts } from "./parts.js";

export interface InlinedPart {
  name: string;
  init: t.Expression;
}

export interface Surroundings {
  /** The file's name for a part. */
  nameOf(part: string): string;
  /** Whether the file hides a built-in behind a declaration of its own. */
  shadows(global: string): boolean;
}

export function inlineParts(wanted: Iterable<string>, { nameOf, shadows }: Surroundings): InlinedPart[] {
  const inlined = new Map<string, InlinedPart>();

  function include(part: string): t.Identifier {
    if (!inlined.has(part)) inlined.set(part, { name: nameOf(part), init: copy(parts[part]?.init) as t.Expression });
    return b.id(nameOf(part));
  }

  function builtIn(name: string): t.Expression {
    if (!shadows(name)) return b.id(name);
    if (`own${name}` in parts) return include(`own${name}`);
    return b.member(b.call(include(shadows("globalThis") ? "compiledGlobal" : "namedGlobal")), name);
  }

  function copy(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(copy);
    const node = value as t.Node;
    if (node.type === "Identifier" && node.name.startsWith("part:")) return include(node.name.slice("part:".length));
    if (node.type === "Identifier" && node.name.startsWith("global:"))
      return builtIn(node.name.slice("global:".length));
    const result: Record<string, unknown> = {};
    for (const key in value) result[key] = copy((value as Record<string, unknown>)[key]);
    return result;
  }

  for (const part of wanted) include(part);
  return [...inlined.values()];
}
