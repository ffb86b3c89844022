export type NameSource = (hint: string) => string;

/** Makes `_hint`, `_hint2` and so on, skipping the names that are taken. */
export function freshNames(isTaken: (name: string) => boolean): NameSource {
  const counts = new Map<string, number>();
  const given = new Set<string>();
  return (hint) => {
    for (let count = (counts.get(hint) ?? 0) + 1; ; count++) {
      const name = `_${hint}${count > 1 ? count : ""}`;
      if (given.has(name) || isTaken(name)) continue;
      counts.set(hint, count);
      given.add(name);
      return name;
    }
  };
}

/** Makes `_A`, `_B` and so on, for code that no minifier will see. It keeps the part of a hint from its `$` on. */
export function shortNames(isTaken: (name: string) => boolean): NameSource {
  let count = 0;
  return (hint) => {
    for (;;) {
      const name = `_${(count++).toString(36).toUpperCase()}${hint.replace(/^[^$]*/, "")}`;
      if (!isTaken(name)) return name;
    }
  };
}
