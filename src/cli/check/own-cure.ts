/** How to be rid of what this package can lower. */
import { isPage } from "../../pages/is-page.js";
import { realLocation, statOf } from "../../paths/disk.js";
import { namesHolding } from "../packages.js";
import type { Finding, PackageOrigin } from "./finding.js";
import { packagesBehind } from "./origins.js";

const MAX_PACKAGES = 3;
const PUBLIC_MEMBERS = ["public-field", "static-field", "static-block", "auto-accessor"];

/** With `needsAll`, public fields or static blocks must go too. */
export function suggestLowering(findings: Finding[], needsAll: boolean): string[] {
  const lowerable = packagesBehind(findings).filter(isInstalled);
  // A bundle may name packages that are not on this disk, and then it is the bundle that can be lowered.
  const what = lowerable.length ? "the packages that you ship in place and build again" : "the built files in place";
  const pages = findings.some(({ file }) => isPage(file)) ? " --extensions .js,.mjs,.cjs,.html" : "";
  const inputs = lowerable.length ? selectPackages(lowerable) : `<folder>${pages}`;
  const command = `  npx downlevel-private transpile ${inputs} --in-place${needsAll ? " --class-fields all" : ""}`;
  // That is what a build looks like that has the plugin, with its default.
  if (findings.every(({ feature }) => PUBLIC_MEMBERS.includes(feature)))
    return [`Set classFields: "all" in the downlevel-private plugin, adding it if need be, or lower ${what}:`, command];
  const option = needsAll ? ' with classFields: "all"' : "";
  return [
    `Add the downlevel-private plugin to your build${option}, or lower ${what}:`,
    command,
    // Whether a build has the plugin cannot be told from its output, which it may have left as it was.
    `If your build has the plugin already, ${needsAll ? "give it that option, and " : ""}see that this code passes through it.`,
    "Its include and exclude may leave the code out, and Babel seldom runs on node_modules or on copied files.",
  ];
}

export const EVAL_ADVICE =
  'transpile cannot lower the strings of an eval devtool. To lower a built file, set devtool: "source-map".';

/** A workspace is linked into node_modules, but its files are the user's sources. */
function isInstalled({ name, folder }: PackageOrigin): boolean {
  return statOf(folder) !== undefined && namesHolding(`${realLocation(folder)}/`, [name]).length > 0;
}

/** By name, since the folder of a nested copy, or of one of pnpm's, changes with the next upgrade. */
function selectPackages(copies: PackageOrigin[]): string {
  const roots = [...new Set(copies.map(({ folder }) => folder.replace(/(^|\/)node_modules\/.*/, "$1node_modules")))];
  const names = [...new Set(copies.map(({ name }) => name))].sort();
  // Of many installed packages, most are tools that the build only runs.
  const areShipped = names.length <= MAX_PACKAGES || copies.every(({ seenIn }) => seenIn === "bundle");
  const areSafe = (words: string[]): boolean => words.every((word) => /^[\w@.][\w@./+-]*$/.test(word));
  return `${areSafe(roots) ? roots.join(" ") : "<folder>"} --packages ${areShipped && areSafe(names) ? names.join(",") : "<names>"}`;
}
