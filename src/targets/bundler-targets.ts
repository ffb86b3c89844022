/** Spells a set of targets for the `target` option of esbuild, and so of Vite. */
import { FEATURES } from "./features.js";
import type { Engine } from "./support/engines.js";
import { profileOf, type Targets } from "./support/profile.js";
import { formatVersion, parseVersion, type Version } from "./support/versions.js";

/**
 * Each engine's name there, and the first version that can be given. For an earlier one, esbuild holds a part of ES2015
 * to be faulty, and fails: "Transforming destructuring to the configured target environment is not supported yet".
 */
const SPELLINGS: Partial<Record<Engine, [name: string, first: string]>> = {
  chrome: ["chrome", "51"],
  and_chr: ["chrome", "51"],
  edge: ["edge", "18"],
  firefox: ["firefox", "53"],
  and_ff: ["firefox", "53"],
  safari: ["safari", "14.1"],
  ios_saf: ["ios", "14.5"],
  opera: ["opera", "38"],
  node: ["node", "6.5"],
  deno: ["deno", "1"],
};

const OLDEST_EDITION = 2015;
/** A later one is unknown to the bundlers of some years ago. */
const NEWEST_EDITION = 2022;

/** For the engines that cannot be named, the newest edition stands in that leaves them nothing that a bundler can lower. */
export function bundlerTargets({ engines, edition }: Targets): string[] {
  const named = new Map<string, Version>();
  const others: Targets = { engines: new Map(), edition };
  for (const [engine, versions] of engines) {
    const oldest = versions[0] as Version;
    const [name, first = ""] = SPELLINGS[engine] ?? [];
    if (name && oldest >= parseVersion(first) && formatVersion(oldest) !== "TP")
      named.set(name, Math.min(oldest, named.get(name) ?? oldest));
    else others.engines.set(engine, versions);
  }
  const editions = [...profileOf(others).syntax.keys()].flatMap((id) => {
    const { edition: since, remedy } = FEATURES[id];
    if (remedy !== "target" && remedy !== "fields") return [];
    return typeof since === "number" ? since - 1 : NEWEST_EDITION;
  });
  const standIn = editions.length ? [`es${Math.max(OLDEST_EDITION, Math.min(...editions))}`] : [];
  return [...standIn, ...[...named].map(([name, version]) => name + formatVersion(version))];
}
