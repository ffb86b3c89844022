/** Works out, once for a run, which features the targets lack. */
import { append } from "../../common/groups.js";
import { FEATURES, type FeatureId } from "../features.js";
import data from "./compat-data.json";
import { ENGINES, type Engine } from "./engines.js";
import { formatVersion, parseVersion, type Version } from "./versions.js";

/** An edition of the standard by its year, or 5. `esnext` is `NEXT`, and what is no JavaScript comes after that. */
export type Edition = number;

export interface Targets {
  /** Each engine's versions, oldest first. All count, since an engine may drop a feature again. */
  engines: Map<Engine, Version[]>;
  edition?: Edition;
}

export interface NamedTarget {
  engine: Engine | "es";
  version: string;
}

/** One target's want of a feature. */
export interface Need {
  engine: Engine | "es";
  /** The target's newest version that lacks it. */
  target: string;
  /** The first later version that has it, if one does. */
  since: string | null;
  /** Set if an earlier version had it, and no later one does. */
  removedIn?: string;
}

/** Plain data, so that it can be sent to a worker. */
export interface Profile {
  syntax: Map<FeatureId, Need[]>;
  /** By names such as `Object.hasOwn` and `Array.prototype.at`. */
  builtIns: Map<string, Need[]>;
}

export const NEXT: Edition = 9999;

export const BUILT_INS = Object.keys(data.builtIns);

/** `Promise.all` came with `Promise`, and `Promise.any` did not. */
export function firstMembersOf(owner: string): string[] {
  const editionOf = (name: string) => data.builtIns[name as keyof typeof data.builtIns].split("|", 1)[0];
  return BUILT_INS.filter((name) => name.startsWith(`${owner}.`) && editionOf(name) === editionOf(owner));
}

const formatEdition = (edition: Edition): string => (edition === NEXT ? "next" : String(edition));

export const newestKnown = (engine: Engine): Version => parseVersion(data.newest[engine]);

/** The oldest version of each target, which is what a person wants to hear of it. */
export function oldestOf({ engines, edition }: Targets): NamedTarget[] {
  const named = [...engines].map(
    ([engine, [oldest]]): NamedTarget => ({ engine, version: formatVersion(oldest as Version) }),
  );
  return edition === undefined ? named : [...named, { engine: "es", version: formatEdition(edition) }];
}

export function profileOf(targets: Targets): Profile {
  const profile: Profile = { syntax: new Map(), builtIns: new Map() };
  for (const id of Object.keys(FEATURES) as FeatureId[]) {
    const needs = needsOfSyntax(targets, id);
    if (needs.length) profile.syntax.set(id, needs);
  }
  for (const [name, row] of Object.entries(data.builtIns)) {
    const [edition, ...cells] = row.split("|");
    const needs = needsOf(targets, Number(edition) || NEXT, [cells]);
    if (needs.length) profile.builtIns.set(name, needs);
  }
  return profile;
}

/** The targets that have a feature, and those that lack it. */
export function splitBy(id: FeatureId, { engines, edition }: Targets): Targets[] {
  return [false, true].map((lacks) => {
    const belongs = (one: Targets): boolean => needsOfSyntax(one, id).length > 0 === lacks;
    const part: Targets = { engines: new Map() };
    for (const [engine, versions] of engines) {
      for (const version of versions)
        if (belongs({ engines: new Map([[engine, [version]]]) })) append(part.engines, engine, version);
    }
    if (belongs({ engines: new Map(), edition })) part.edition = edition;
    return part;
  });
}

function needsOfSyntax(targets: Targets, id: FeatureId): Need[] {
  const { edition, entries } = FEATURES[id];
  const rows = entries.map((key) => data.syntax[key].split("|"));
  return needsOf(targets, edition === "next" ? NEXT : edition === "none" ? Infinity : edition, rows);
}

/** The versions that have a feature: from the first, and up to but without the second. */
type VersionRange = [Version, Version];

function needsOf(targets: Targets, edition: Edition, rows: string[][]): Need[] {
  const needs: Need[] = [];
  for (const [engine, versions] of targets.engines) {
    const ranges = rows.map((cells) => parseRanges(cells[ENGINES.indexOf(engine)] as string));
    const need = needOf(engine, versions, ranges.length ? ranges.reduce(intersect) : []);
    if (need) needs.push(need);
  }
  if (targets.edition !== undefined && targets.edition < edition) {
    const since = edition > NEXT ? null : formatEdition(edition);
    needs.push({ engine: "es", target: formatEdition(targets.edition), since });
  }
  return needs;
}

function needOf(engine: Engine, versions: Version[], ranges: VersionRange[]): Need | undefined {
  const lacking = versions.filter((version) => !ranges.some(([from, to]) => from <= version && version < to)).pop();
  if (lacking === undefined) return undefined;
  const need: Need = { engine, target: formatVersion(lacking), since: null };
  const later = ranges.find(([from]) => from > lacking);
  const last = ranges[ranges.length - 1];
  if (later) need.since = formatVersion(later[0]);
  else if (last) need.removedIn = formatVersion(last[1]);
  return need;
}

/** Reads a cell of the data, such as `12.17-13 13.2`. */
function parseRanges(cell: string): VersionRange[] {
  return (cell ? cell.split(" ") : []).map((range) => {
    const [from, to] = range.split("-");
    return [parseVersion(from as string), to ? parseVersion(to) : Infinity];
  });
}

function intersect(some: VersionRange[], others: VersionRange[]): VersionRange[] {
  return some
    .flatMap((one) => others.map((other): VersionRange => [Math.max(one[0], other[0]), Math.min(one[1], other[1])]))
    .filter(([from, to]) => from < to);
}
