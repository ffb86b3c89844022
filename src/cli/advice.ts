/** What to tell the user to do next. */
import { extname } from "node:path";
import type { Command } from "./arguments.js";
import type { Origin } from "./check.js";
import { statOf } from "./files.js";
import type { InputFile } from "./inputs.js";
import { plural } from "./terminal.js";

const MAX_EXTENSIONS = 8;

/** Why a command read no file, given those that it passed over. */
export function explainNothingRead(skipped: InputFile[], { extensions, ignore, only }: Command): string {
  if (!skipped.length) return "No file was read, as the inputs hold none.";
  const others = [...new Set(skipped.map(({ path }) => extname(path).toLowerCase()))]
    .filter((extension) => extension && !extensions.includes(extension))
    .sort();
  const flags = [...(ignore.length ? ["--ignore"] : []), ...(only.length ? ["--only"] : []), "--extensions"];
  const listed = `${others.slice(0, MAX_EXTENSIONS).join(", ")}${others.length > MAX_EXTENSIONS ? " and more" : ""}`;
  return (
    `No file was read: ${plural(skipped.length, "file")} did not pass ${flags.join(" or ")} ${extensions.join(",")}.` +
    (others.length ? ` The inputs have ${listed}.` : "")
  );
}

/** Names the packages behind the findings of `check`, and says how to lower them. */
export function explainFindings(origins: Origin[], { options }: Command): string {
  const packages = new Map<string, { name: string; count: number }>();
  const others = { project: 0, untraced: 0 };
  for (const origin of origins) {
    if (origin.kind !== "package") others[origin.kind]++;
    else packages.set(origin.folder, { name: origin.name, count: (packages.get(origin.folder)?.count ?? 0) + 1 });
  }
  const rows = [...packages]
    .map(
      ([folder, { name, count }]) =>
        `${name}: ${plural(count, "place")}${folder === `node_modules/${name}` ? "" : `, in ${folder}`}`,
    )
    .sort();
  if (others.project) rows.push(`files outside node_modules: ${plural(others.project, "place")}`);
  if (others.untraced) rows.push(`code that no source map covers: ${plural(others.untraced, "place")}`);
  const lines = ["It comes from:", ...rows.map((row) => `  ${row}`)];
  if (others.untraced)
    lines.push("To see which package is behind a bundle, build it with source maps, or check node_modules.");
  const folders = [...packages.keys()];
  // Of many packages, most are tools that the build only runs.
  const isExact = folders.length <= 3 && folders.every((folder) => /^[\w@.][\w@./+-]*$/.test(folder) && statOf(folder));
  const inputs = folders.length && isExact ? folders.join(" ") : "<folder>";
  const flags = [
    "--in-place",
    // A package's TypeScript sources may serve as its types.
    ...(folders.length ? ["--extensions .js,.mjs,.cjs"] : []),
    ...(options.classFields === "all" ? ["--class-fields all"] : []),
  ];
  lines.push(
    `Add the downlevel-private plugin to your build, or lower ${folders.length ? "the packages that you ship" : "the files"} in place:`,
    `  npx downlevel-private transpile ${inputs} ${flags.join(" ")}`,
  );
  return lines.join("\n");
}
