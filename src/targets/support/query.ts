/** Reads a list of targets: browserslist's queries, esbuild's names, and `auto`. */
import { append } from "../../common/groups.js";
import { ENGINE_NAMES, ENGINE_TITLES, ENGINES, type Engine, engineNamed, WITHOUT_DATA } from "./engines.js";
import { nearest } from "./nearest.js";
import { type Edition, NEXT, newestKnown, type Targets } from "./profile.js";
import { EXAMPLES, loadBrowserslist, TargetError, termsOf } from "./terms.js";
import { formatVersion, parseVersion, type Version } from "./versions.js";

export interface ResolvedTargets extends Targets {
  /** The titles of the engines that there is no data for. */
  passedOver: string[];
}

const EDITION = /^es ?(\d+|next)$/i;
/** `safari14.1`, as esbuild has it, or `safari 14.1` and `safari >= 14.1`, as browserslist does. */
const NAME_AND_VERSION = /^([a-z_]+?)(\s*>=\s*|\s+|)(\d+(?:\.\d+){0,2})$/i;
const KEYWORDS = "auto baseline current dead defaults electron esnext extends last maintained since supports".split(
  " ",
);

export function resolveTargets(list: string): ResolvedTargets {
  const terms = withTargetErrors(() => termsOf(list));
  if (!terms.length) throw new TargetError(`--targets needs a value. ${EXAMPLES}`);
  const editions = terms.filter((term) => EDITION.test(term)).map(parseEdition);
  const others = terms.filter((term) => !EDITION.test(term));
  // A `not` takes away from the terms before it, so browserslist must see all that are in its spelling.
  const hasNot = others.some((term) => /^not\s/i.test(term));
  const queries = others.filter((term) => (hasNot ? !readPlain(term)?.isOnlyOurs : !readPlain(term)));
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
    throw error instanceof TargetError ? error : new TargetError(explain((error as Error).message));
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
  if (engineNamed(term)) return `The target "${term}" needs a version, as in "${term} 14" or "${term} >= 14".`;
  const meant = nearest(word, [...ENGINE_NAMES, ...KEYWORDS]);
  const hint = meant && meant !== word.toLowerCase() ? `Did you mean "${term.replace(word, meant)}"?` : EXAMPLES;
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
    const oldest = versions[0] as Version;
    // From Android 5 on, the WebView is updated apart from the system, and goes by Chromium's numbers.
    if (engine === "android" && oldest >= parseVersion("5") && oldest < parseVersion("37")) {
      throw new TargetError(
        `Android ${formatVersion(oldest)} may have any WebView. Name the version of its Chromium, as in "android 74".`,
      );
    }
    // As with safari141 for safari14.1. A release or two past the data is only a sign that time has passed.
    if (oldest > 2 * newestKnown(engine) && formatVersion(oldest) !== "TP") {
      throw new TargetError(
        `There is no ${ENGINE_TITLES[engine]} ${formatVersion(oldest)}. The newest in the data is ${formatVersion(newestKnown(engine))}.`,
      );
    }
  }
  return targets;
}
