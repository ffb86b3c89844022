import { extname } from "node:path";
import type { Command } from "./arguments.js";
import type { InputFile } from "./inputs.js";
import { plural } from "./terminal.js";

const MAX_EXTENSIONS = 8;

/** Why a command read no file, given those that it passed over. */
export function explainNothingRead(skipped: InputFile[], command: Command): string {
  const { extensions } = command;
  if (!skipped.length) return "No file was read, as the inputs hold none.";
  const files = skipped.filter(({ isFolder }) => !isFolder);
  const folders = skipped.length - files.length;
  const counts = [files.length && plural(files.length, "file"), folders && plural(folders, "folder")].filter(Boolean);
  const others = [...new Set(files.map(({ path }) => extname(path).toLowerCase()))]
    .filter((extension) => extension && !extensions.includes(extension))
    .sort();
  const flags = (["ignore", "only", "packages", "extensions"] as const)
    .filter((flag) => command[flag].length)
    .map((flag) => `--${flag}`);
  const listed = `${others.slice(0, MAX_EXTENSIONS).join(", ")}${others.length > MAX_EXTENSIONS ? " and more" : ""}`;
  return (
    `No file was read: ${counts.join(" and ")} did not pass ${flags.join(" or ")} ${extensions.join(",")}.` +
    (others.length ? ` The inputs have ${listed}.` : "")
  );
}
