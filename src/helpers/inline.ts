/** Copies parts of the runtime into a file, each after those that it needs. */
import { compactParts, parts } from "./parts.js";

export interface InlinedPart {
  name: string;
  /** Our own code, with nothing in it but names that we have made. */
  code: string;
}

export interface Surroundings {
  /** The file's name for a part. */
  nameOf(part: string): string;
  /** Whether the file hides a built-in behind a declaration of its own. */
  shadows(global: string): boolean;
  isCompact: boolean;
  /** No polyfill can load between the helpers and their classes, and those need a WeakMap. */
  isEager: boolean;
}

/** From src/runtime/eager.ts. */
const EAGER_FORMS: Record<string, string | undefined> = {
  store: "eagerStore",
  setPrototypeOf: "eagerSetPrototypeOf",
};

const GLOBAL = "global:";

export function inlineParts(wanted: Iterable<string>, surroundings: Surroundings): InlinedPart[] {
  const { nameOf, shadows, isCompact, isEager } = surroundings;
  const inlined = new Map<string, InlinedPart>();

  function include(part: string): string {
    if (!inlined.has(part)) {
      const pieces = (isCompact ? compactParts : parts)[(isEager && EAGER_FORMS[part]) || part] as string[];
      const code = pieces.map((piece, index) => (index % 2 ? resolve(piece) : piece)).join("");
      // A bundler knows that reading a built-in has no effect, but not that our way round a hidden one has none.
      const goesRound = pieces.some((piece) => piece.startsWith(GLOBAL) && shadows(piece.slice(GLOBAL.length)));
      inlined.set(part, { name: nameOf(part), code: goesRound ? `/*#__PURE__*/ (() => ${code})()` : code });
    }
    return nameOf(part);
  }

  function resolve(reference: string): string {
    const [kind, name] = reference.split(":") as [string, string];
    if (kind === "part") return include(name);
    if (!shadows(name)) return name;
    if (`own${name}` in parts) return include(`own${name}`);
    return `(${include(shadows("globalThis") ? "compiledGlobal" : "namedGlobal")}().${name})`;
  }

  for (const part of wanted) include(part);
  return [...inlined.values()];
}
