/** Expands the files, folders and globs of a command line. */
import { basename, dirname, resolve } from "node:path";
import { awaitsCompiler } from "../common/uncompiled.js";
import { realLocation, statOf } from "../paths/disk.js";
import { splitPattern } from "../paths/pattern.js";
import { type Command, UsageError } from "./arguments.js";
import { InputFilter } from "./filter.js";
import { installedPaths, namesHolding } from "./packages.js";
import { FolderWalker, type FoundFile } from "./walk.js";

export interface InputFile extends FoundFile {
  /** False for a file that is at most copied. */
  isSource: boolean;
  /** It is neither read nor copied. */
  isExcluded?: boolean;
  /** It would be a source, but another compiler has yet to read it. */
  isUncompiled?: boolean;
}

export interface Inputs {
  files: InputFile[];
  warnings: string[];
}

/** Is told of a folder before that is read. With `name`, only that entry matters. */
export type FolderListener = (folder: string, name?: string) => void;

/** Where names matter, a folder that links lead to is listed under this many. */
const MAX_NAMES = 16;

/** With a `listener`, the inputs are being watched, and one that is missing gives no files. */
export function findInputs(command: Command, listener?: FolderListener): Inputs {
  const { outDir, only, packages } = command;
  const walker = new FolderWalker({
    maxNames: outDir || only.length ? MAX_NAMES : 1,
    outDir: outDir && realLocation(outDir),
    onFolder: listener,
  });
  const filters = new Map<string, InputFilter>();
  const filterFor = (root: string): InputFilter =>
    filters.get(root) ?? (filters.set(root, new InputFilter(command, root)).get(root) as InputFilter);
  const files = command.inputs.flatMap((input): InputFile[] => {
    if (input === "-")
      return [{ path: input, real: input, relative: basename(command.options.filename ?? input), isSource: true }];
    const { root, glob } = splitPattern(input, ".");
    for (const path of listener ? [resolve(root), realLocation(root)] : []) listener?.(dirname(path), basename(path));
    const stats = statOf(root);
    const isNamedFile = glob === undefined && stats?.isDirectory() === false;
    const filter = filterFor(isNamedFile ? dirname(root) : root);
    const list = (pattern?: string): FoundFile[] =>
      stats?.isDirectory() ? walker.list(root, pattern, (folder) => filter.enters(folder)) : [];
    let found = isNamedFile ? [{ path: root, real: realLocation(root), relative: basename(root) }] : list(glob);
    // A glob may stand for folders, as `packages/*/dist` does in a shell. Those of Windows expand none.
    if (glob !== undefined && !found.length) found = list(`${glob}/**`);
    if (!listener && (glob === undefined ? !stats : !found.length))
      throw new UsageError(
        glob === undefined ? `There is no file or folder "${input}".` : `No file matches "${input}".`,
      );
    return found.map((file) => classify(file, isNamedFile, input, filter, command));
  });
  if (packages.length) keepPackages(files, walker, command, !listener);
  return { files, warnings: outDir ? explainRepeatedLinks(walker.repeatedLinks, files) : [] };
}

function classify(file: FoundFile, isNamed: boolean, input: string, filter: InputFilter, command: Command): InputFile {
  if (file.isFolder || filter.excludes(file)) return { ...file, isSource: false, isExcluded: true };
  const name = file.path.toLowerCase();
  const extensions = command.extensions.filter((extension) => name.endsWith(extension));
  const isSource = (isNamed || extensions.length > 0) && filter.selects(file);
  // A glob or an extension that spells such files out names them too.
  const isUncompiled =
    isSource && command.inPlace && awaitsCompiler(name) && !isNamed && ![input, ...extensions].some(awaitsCompiler);
  return { ...file, isSource: isSource && !isUncompiled, isUncompiled };
}

function keepPackages(
  files: InputFile[],
  walker: FolderWalker,
  { packages, inputs }: Command,
  isStrict: boolean,
): void {
  const installedPathOf = installedPaths([...walker.linkedModules, ...inputs]);
  const missing = new Set(packages);
  for (const file of files) {
    const holders = namesHolding(installedPathOf(file.real) + (file.isFolder ? "/" : ""), packages);
    for (const name of holders) missing.delete(name);
    if (!holders.length) Object.assign(file, { isSource: false, isUncompiled: false });
  }
  const [name] = missing;
  if (name === undefined || !isStrict) return;
  const except = files.some(({ isFolder }) => isFolder) ? ", outside the folders that are left out" : "";
  throw new UsageError(`No package "${name}" is installed in ${inputs.join(" or ")}${except}.`);
}

function explainRepeatedLinks(links: FoundFile[], files: InputFile[]): string[] {
  const [first] = links;
  if (!first || !files.some(({ isSource }) => isSource)) return [];
  const others = links.length > 1 ? ` and ${links.length - 1} more` : "";
  return [
    `"${first.path}"${others} got no output. Each is a folder that links have led to ${MAX_NAMES} times before. ` +
      "Name it as an input of its own if you need it there too.",
  ];
}
