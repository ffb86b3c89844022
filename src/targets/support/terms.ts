/** Splits a list of targets into terms, and spells out the names that stand for other lists. */
import type browserslist from "browserslist";

export class TargetError extends Error {}

export const EXAMPLES = 'Targets look like "safari 14", "chrome >= 80", "defaults", safari14, es2020 or auto.';

/** It takes longer to load than a small check takes to run. */
export const loadBrowserslist = (): typeof browserslist => require("browserslist");

/** One of several terms that only spaces part, as in `chrome 80 safari14 esnext`. */
const SIMPLE_TERM = /\b(?:esnext|[a-z_]+\s*(?:>=\s*)?\d[\d.]*)/gi;
/** As in Babel's `chrome: 58`, a user agent's `Chrome/79.0.3945.79`, `node v14.4.0` and `node 14.x`. */
const LOOSE_TERM = /^([a-z_]+)(?:\s*[:=@/^-]\s*v?|\s+v|\s+(?=.*\.x$|(?:\d+\.){3}))(\d[\d.]*?)(?:\.x|\.0\.\d+\.\d+)?$/i;

/** Also takes a list that was copied from a config file, as in `["chrome87", "safari14"]`. */
export function termsOf(list: string): string[] {
  return split(list.replace(/["'[\]{}]/g, ""))
    .flatMap((term) => (term.replace(SIMPLE_TERM, "").trim() ? [term] : (term.match(SIMPLE_TERM) ?? [])))
    .flatMap((term) => {
      if (/^(auto|browserslist)$/i.test(term)) return projectQueries().flatMap(split);
      if (/^modules$/i.test(term)) return VITE_MODULES;
      if (/^baseline-widely-available$/i.test(term)) return viteBaseline();
      return term
        .replace(LOOSE_TERM, "$1$2")
        .replace(/^electron(?=\d)/i, "electron ")
        .replace(/^node:?\s*current$/i, "current node");
    });
}

function split(list: string): string[] {
  return list
    .split(/[,;\n]|\sor\s/i)
    .map((term) => term.trim())
    .filter(Boolean);
}

/** The default of `build.target` up to Vite 6. */
const VITE_MODULES = ["es2020", "chrome87", "edge88", "firefox78", "safari14"];

/** The later default. Each major version of Vite fixes it anew, whereas browserslist's query of that name moves by the day. */
function viteBaseline(): string[] {
  return installedVite() === 7
    ? ["chrome107", "edge107", "firefox104", "safari16"]
    : ["chrome111", "edge111", "firefox114", "safari16.4", "ios16.4"];
}

function installedVite(): number | undefined {
  try {
    return Number.parseInt(require(require.resolve("vite/package.json", { paths: [process.cwd()] })).version, 10);
  } catch {
    return undefined;
  }
}

function projectQueries(): string[] {
  const path = process.cwd();
  const queries = [loadBrowserslist().loadConfig({ path }) ?? []].flat();
  if (queries.length) return queries;
  const environments = Object.keys(loadBrowserslist().findConfig(path) ?? {}).filter((name) => name !== "defaults");
  const { BROWSERSLIST_ENV, NODE_ENV } = process.env;
  throw new TargetError(
    environments.length
      ? `The project's browserslist has nothing for "${BROWSERSLIST_ENV || NODE_ENV || "production"}". Set BROWSERSLIST_ENV to one of: ${environments.join(", ")}.`
      : `--targets auto found no "browserslist" in a package.json, and no .browserslistrc, in ${path} or above. ${EXAMPLES}`,
  );
}
