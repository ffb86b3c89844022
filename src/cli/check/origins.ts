/** Sums findings up by where they come from. */
import { append } from "../../common/groups.js";
import { plural } from "../terminal.js";
import type { Finding, FindingOrigin, PackageOrigin } from "./finding.js";

/** Each installed copy of a package is an origin of its own. */
export const keyOfOrigin = (origin: FindingOrigin): string => (origin.kind === "package" ? origin.folder : origin.kind);

const OTHER_ORIGINS = {
  project: "files outside node_modules",
  // Next.js names its own sources, and those of a package that it compiles, as if they were the project's.
  absent: "sources that are not on disk, perhaps a package's",
  generated: "code that no source map covers, perhaps a tool's own",
  page: "scripts of pages",
  untraced: "code that no source map covers",
};

function byOrigin(findings: Finding[]): Map<string, Finding[]> {
  const groups = new Map<string, Finding[]>();
  for (const finding of findings) append(groups, keyOfOrigin(finding.origin), finding);
  return groups;
}

/** One for each copy. It was seen in `"typescript"` only if all of its findings were. */
export function packagesBehind(findings: Finding[]): PackageOrigin[] {
  const copies = new Map<string, PackageOrigin>();
  for (const { origin } of findings) {
    if (origin.kind === "package" && (origin.seenIn !== "typescript" || !copies.has(origin.folder)))
      copies.set(origin.folder, origin);
  }
  return [...copies.values()];
}

export const countPlaces = (findings: Finding[]): string => plural(findings.length, "place");

/** An indented row for each package, and then for the other origins. `describe` sums up the findings of one. */
export function listOrigins(findings: Finding[], describe: (findings: Finding[]) => string): string[] {
  const groups = byOrigin(findings);
  const packages = packagesBehind(findings).map(({ name, folder, seenIn }) => {
    const place = folder === `node_modules/${name}` ? "" : `, in ${folder}`;
    const only = seenIn === "typescript" ? ", only in TypeScript sources" : "";
    return `  ${name}: ${describe(groups.get(folder) as Finding[])}${place}${only}`;
  });
  const others = Object.entries(OTHER_ORIGINS).flatMap(([kind, title]) => {
    const group = groups.get(kind);
    return group ? [`  ${title}: ${describe(group)}`] : [];
  });
  return [...packages.sort(), ...others];
}

/** What would help to find or to reach the code, whatever is wrong with it. */
export function adviseOnOrigins(findings: Finding[]): string[] {
  const lines: string[] = [];
  if (findings.some(({ origin }) => origin.kind === "untraced"))
    lines.push("To see which package is behind a bundle, build it with source maps, or check node_modules.");
  if (findings.some(({ origin }) => origin.kind === "absent"))
    lines.push("A map may name a package's sources without the package. To see which it is, check node_modules.");
  if (findings.some(({ origin, feature }) => origin.kind === "page" && feature !== "module-script"))
    lines.push("A bundler may leave a page's inline script as it is. If so, move the script to a file, or rewrite it.");
  if (packagesBehind(findings).some(({ seenIn }) => seenIn === "typescript"))
    lines.push("Builds seldom read a package's TypeScript sources. To pass over them, add --extensions .js,.mjs,.cjs");
  return lines;
}

/** Those that a build may meet. */
export function withoutTypeScriptSources(findings: Finding[]): Finding[] {
  return findings.filter(({ origin }) => origin.kind !== "package" || origin.seenIn !== "typescript");
}
