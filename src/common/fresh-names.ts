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
