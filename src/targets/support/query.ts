/** Reads a list of targets: browserslist's queries, esbuild's names, and `auto`. */
import type browserslist from "browserslist";
import { append } from "../../common/groups.js";
import { ENGINE_NAMES, ENGINE_TITLES, ENGINES, type Engine, engineNamed, WITHOUT_DATA } from "./engines.js";
import { nearest } from "./nearest.js";
import { type Edition, NEXT, newestKnown, type Targets } from "./profile.js";
import { formatVersion, parseVersion, type Version } from "./versions.js";

export class TargetError extends Error {}

export interface ResolvedTargets extends Targets {
  /** The titles of the engines that there is no data for. */
  passedOver: string[];
}

const EDITION = /^es ?(\d+|next)$/i;
/** `safari14.1`, as esbuild has it, or `safari 14.1` and `safari >= 14.1`, as browserslist does. */
const NAME_AND_VERSION = /^([a-z_]+?)(\s*>=\s*|\s+|)v?(\d+(?:\.\d+){0,2})$/i;
const EXAMPLES = 'Targets look like "safari 14", "chrome >= 80", "defaults", safari14, es2020 or auto.';
const KEYWORDS = "auto baseline current dead defaults electron esnext extends last maintained since supports".split(
  " ",
);

/** It takes longer to load than a small check takes to run. */
const loadBrowserslist = (): typeof browserslist => require("browserslist");

export function resolveTargets(list: string): ResolvedTargets {
  const terms = splitTerms(list).flatMap((term) => (/^(auto|browserslist)$/i.test(term) ? projectQueries() : [term]));
  if (!terms.length) throw new TargetError(`--targets needs a value. ${EXAMPLES}`);
  const editions = terms.filter((term) => EDITION.test(term)).map(parseEdition);
  const others = terms.filter((term) => !EDITION.test(term));
  // A `not` takes away from the terms before it, so browserslist must see all that are in its spelling.
  const isQuery = others.some((term) => !readPlain(term));
  const queries = others.filter((term) => isQuery && !readPlain(term)?.isOnlyOurs);
  const named = [
    ...others.flatMap((term) => (queries.includes(term) ? [] : [readPlain(term)?.target as string])),
    ...(queries.length ? runQueries(queries) : []),
  ];
  const targets = { ...collect(named), edition: editions.length ? Math.min(...editions) : undefined };
  if (!targets.engines.size && targets.edition === undefined) {
    const problem = named.length ? `There is no data on ${targets.passedOver.join(", ")}` : `"${list}" names no engine`;
    throw new TargetError(`${problem}, so nothing could be checked. ${EXAMPLES}`);
  }
  return targets;
}

/** Also takes a list that was copied from a config file, as in `["chrome87", "safari14"]`, or is parted by spaces. */
function splitTerms(list: string): string[] {
  return list
    .replace(/["'[\]]/g, "")
    .split(/[,\n]/)
    .map((term) => term.trim())
    .flatMap((term) => (/^([a-z]+\d[\d.]*\s+)+[a-z]+\d[\d.]*$/i.test(term) ? term.split(/\s+/) : [term]))
    .filter(Boolean);
}

function parseEdition(term: string): Edition {
  const text = (EDITION.exec(term) as RegExpExecArray)[1] as string;
  const number = Number(text);
  if (Number.isNaN(number)) return NEXT;
  if (number === 5 || (number >= 2015 && number < 2100)) return number;
  if (number >= 6 && number < 20) return 2009 + number;
  throw new TargetError(`There is no edition "${term}". They are es5, es2015 and each year since, and esnext.`);
}

/** A term that needs no query. It `isOnlyOurs` if browserslist would refuse it. */
function readPlain(term: string): { target: string; isOnlyOurs: boolean } | undefined {
  const [, word = "", gap = "", version = ""] = NAME_AND_VERSION.exec(term) ?? [];
  const name = engineNamed(word) ?? word.toLowerCase();
  const target = `${name} ${version}`;
  if (!engineNamed(name) && !WITHOUT_DATA.has(name)) return undefined;
  if (!gap || /^(deno|bun|hermes|rhino)$/.test(name)) return { target, isOnlyOurs: true };
  // To browserslist, "node 14" is the last release of 14.
  const isPlain = !gap.includes(">") && (name !== "node" || version.includes("."));
  // It also knows whether a version that is newer than our data exists.
  const engine = engineNamed(name);
  return isPlain && engine && parseVersion(version) <= newestKnown(engine) ? { target, isOnlyOurs: false } : undefined;
}

function projectQueries(): string[] {
  const found = withTargetErrors(() => loadBrowserslist().loadConfig({ path: process.cwd() }));
  const queries = [found ?? []].flat().flatMap((query) => query.split(",").map((term) => term.trim()));
  if (queries.length) return queries;
  throw new TargetError(
    `--targets auto found no "browserslist" in a package.json, and no .browserslistrc, in ${process.cwd()} or above. ${EXAMPLES}`,
  );
}

function runQueries(queries: string[]): string[] {
  const spelt = queries.map((query) =>
    query.replace(/\b(chromium|nodejs|webview)\b/gi, (name) => engineNamed(name) ?? name),
  );
  // Without the option, "and_chr >= 80" would be only the latest version.
  return withTargetErrors(() => loadBrowserslist()(spelt, { path: process.cwd(), mobileToDesktop: true }));
}

function withTargetErrors<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw new TargetError(explain((error as Error).message));
  }
}

function explain(message: string): string {
  const [, query, browser] =
    /^(?:Unknown browser query `(.*?)`|(?:Unknown|Specify .* for) browser (\S+))/.exec(message) ?? [];
  const term = query ?? browser;
  if (term === undefined) return `--targets: ${message.replace(/\.?$/, ".")}`;
  const word = /[a-z_]+/i.exec(term.replace(/^not\s+/i, ""))?.[0] ?? term;
  if (/^(tizen|webos)$/i.test(word))
    return `Name the Chromium of your ${word} TV, as in "chrome 69". docs/troubleshooting.md lists them.`;
  if (engineNamed(word)) return `The target "${term}" needs a version, as in "${word} 14" or "${word} >= 14".`;
  const meant = nearest(word, [...ENGINE_NAMES, ...KEYWORDS]);
  const hint = meant && meant !== word ? `Did you mean "${term.replace(word, meant)}"?` : EXAMPLES;
  return `There is no target "${term}". ${hint}`;
}

/** Sorts names such as `ios_saf 15.2-15.3` by engine. */
function collect(named: string[]): ResolvedTargets {
  const found = new Map<Engine, Version[]>();
  const passedOver = new Set<string>();
  for (const target of named) {
    const [name = "", version = ""] = target.split(" ");
    const engine = engineNamed(name);
    if (engine) append(found, engine, parseVersion(version));
    else passedOver.add(WITHOUT_DATA.get(name) ?? name);
  }
  const targets: ResolvedTargets = { engines: new Map(), passedOver: [...passedOver] };
  for (const engine of ENGINES) {
    const versions = found.get(engine)?.sort((one, other) => one - other);
    if (!versions) continue;
    targets.engines.set(engine, versions);
    // As with safari141 for safari14.1. A release or two past the data is only a sign that time has passed.
    const oldest = versions[0] as Version;
    if (oldest > 2 * newestKnown(engine) && formatVersion(oldest) !== "TP") {
      throw new TargetError(
        `There is no ${ENGINE_TITLES[engine]} ${formatVersion(oldest)}. The newest in the data is ${formatVersion(newestKnown(engine))}.`,
      );
    }
  }
  return targets;
}
