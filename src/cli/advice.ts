/** What to tell the user to do next. */
import { extname } from "node:path";
import type { Command } from "./arguments.js";
import type { Checked, PackageOrigin } from "./check.js";
import { realLocation, statOf } from "./files.js";
import type { InputFile } from "./inputs.js";
import { namesHolding } from "./packages.js";
import { plural } from "./terminal.js";

const MAX_EXTENSIONS = 8;
const MAX_PACKAGES = 3;

/** Why a command read no file, given those that it passed over. */
export function explainNothingRead(skipped: InputFile[], command: Command): string {
  const { extensions } = command;
  if (!skipped.length) return "No file was read, as the inputs hold none.";
  const others = [...new Set(skipped.map(({ path }) => extname(path).toLowerCase()))]
    .filter((extension) => extension && !extensions.includes(extension))
    .sort();
  const flags = (["ignore", "only", "packages", "extensions"] as const)
    .filter((flag) => command[flag].length)
    .map((flag) => `--${flag}`);
  const listed = `${others.slice(0, MAX_EXTENSIONS).join(", ")}${others.length > MAX_EXTENSIONS ? " and more" : ""}`;
  return (
    `No file was read: ${plural(skipped.length, "file")} did not pass ${flags.join(" or ")} ${extensions.join(",")}.` +
    (others.length ? ` The inputs have ${listed}.` : "")
  );
}

/** One installed copy of a package. It was seen in `"typescript"` only if all of its findings were. */
interface Copy extends PackageOrigin {
  count: number;
}

/** Names the packages behind the findings of `check`, and says how to lower them. */
export function explainFindings(findings: Checked["findings"]): string {
  const byFolder = new Map<string, Copy>();
  const others = { project: 0, absent: 0, untraced: 0 };
  for (const { origin } of findings) {
    if (origin.kind !== "package") others[origin.kind]++;
    else {
      const copy = byFolder.get(origin.folder) ?? { ...origin, count: 0 };
      if (origin.seenIn !== "typescript") copy.seenIn = origin.seenIn;
      copy.count++;
      byFolder.set(origin.folder, copy);
    }
  }
  const copies = [...byFolder.values()];
  const rows = copies.map(describeCopy).sort();
  if (others.project) rows.push(`files outside node_modules: ${plural(others.project, "place")}`);
  // Next.js names its own sources as if they were the project's.
  if (others.absent)
    rows.push(`sources that are not on disk, perhaps a framework's: ${plural(others.absent, "place")}`);
  if (others.untraced) rows.push(`code that no source map covers: ${plural(others.untraced, "place")}`);
  const lines = ["It comes from:", ...rows.map((row) => `  ${row}`)];
  if (others.untraced)
    lines.push("To see which package is behind a bundle, build it with source maps, or check node_modules.");
  if (findings.some(({ isInEval }) => isInEval))
    lines.push(
      'transpile cannot lower the strings of an eval devtool. To lower a built file, set devtool: "source-map".',
    );
  const inUse = copies.filter(({ seenIn }) => seenIn !== "typescript");
  if (inUse.length < copies.length)
    lines.push("Builds seldom read a package's TypeScript sources. To pass over them, add --extensions .js,.mjs,.cjs");
  if (inUse.length || Object.values(others).some(Boolean)) lines.push(...suggestCure(inUse));
  return lines.join("\n");
}

function describeCopy({ name, folder, count, seenIn }: Copy): string {
  const place = folder === `node_modules/${name}` ? "" : `, in ${folder}`;
  return `${name}: ${plural(count, "place")}${place}${seenIn === "typescript" ? ", only in TypeScript sources" : ""}`;
}

function suggestCure(copies: Copy[]): string[] {
  const lowerable = copies.filter(isInstalled);
  // A bundle may name packages that are not on this disk, and then it is the bundle that can be lowered.
  const what = lowerable.length ? "the packages that you ship in place and build again" : "the built files in place";
  return [
    `Add the downlevel-private plugin to your build, or lower ${what}:`,
    // What cannot read a private name seldom reads a static block.
    `  npx downlevel-private transpile ${lowerable.length ? selectPackages(lowerable) : "<folder>"} --in-place --class-fields all`,
  ];
}

/** A workspace is linked into node_modules, but its files are the user's sources. */
function isInstalled({ name, folder }: Copy): boolean {
  return statOf(folder) !== undefined && namesHolding(`${realLocation(folder)}/`, [name]).length > 0;
}

/** By name, since the folder of a nested copy, or of one of pnpm's, changes with the next upgrade. */
function selectPackages(copies: Copy[]): string {
  const roots = [...new Set(copies.map(({ folder }) => folder.replace(/(^|\/)node_modules\/.*/, "$1node_modules")))];
  const names = [...new Set(copies.map(({ name }) => name))].sort();
  // Of many installed packages, most are tools that the build only runs.
  const areShipped = names.length <= MAX_PACKAGES || copies.every(({ seenIn }) => seenIn === "bundle");
  const areSafe = (words: string[]): boolean => words.every((word) => /^[\w@.][\w@./+-]*$/.test(word));
  return `${areSafe(roots) ? roots.join(" ") : "<folder>"} --packages ${areShipped && areSafe(names) ? names.join(",") : "<names>"}`;
}
