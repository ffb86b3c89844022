/** Expands the files, folders and globs of a command line. */
import { type Dirent, readdirSync, realpathSync } from "node:fs";
import { basename, isAbsolute, join, relative, resolve, sep } from "node:path";
import picomatch, { type Matcher } from "picomatch";
import { type Command, UsageError } from "./arguments.js";
import { describeFailure, realLocation, statOf } from "./files.js";
import { namesHolding } from "./packages.js";

export interface InputFile {
  /** As the user would write it, or `-` for standard input. */
  path: string;
  /** With every symbolic link resolved. */
  real: string;
  /** Its place under an output folder. */
  relative: string;
  /** False for a file that is at most copied. */
  isSource: boolean;
  /** Why it cannot be read. */
  problem?: string;
}

const slashed = (path: string): string => path.split(sep).join("/");

/** The folder that a glob starts in, or the input itself. A name that exists is never a glob. */
export function rootOf(input: string): string {
  if (statOf(input)) return input;
  const { base, isGlob } = picomatch.scan(slashed(input), { unescape: true });
  return isGlob ? base || "." : input;
}

/** With `lenient`, an input that is missing gives no files. */
export function findInputs(command: Command, lenient: boolean): InputFile[] {
  const outDir = command.outDir && realLocation(command.outDir);
  const [isIgnored, isWanted] = [matcher(command.ignore), matcher(command.only)];
  const missing = new Set(command.packages);
  const files = command.inputs.flatMap((input): InputFile[] => {
    if (input === "-")
      return [{ path: input, real: input, relative: basename(command.options.filename ?? input), isSource: true }];
    const root = rootOf(input);
    const stats = statOf(root);
    const isNamedFile = root === input && stats !== undefined && !stats.isDirectory();
    let found: Omit<InputFile, "isSource">[] = [];
    if (isNamedFile) found = [{ path: input, real: realLocation(input), relative: basename(input) }];
    else if (stats?.isDirectory()) found = listFolder(root, outDir, root === input ? undefined : input);
    if (!lenient && (!stats || (root !== input && !found.length))) {
      throw new UsageError(root === input ? `There is no file or folder "${input}".` : `No file matches "${input}".`);
    }
    return found.map((file) => {
      const hasExtension = command.extensions.some((extension) => file.path.toLowerCase().endsWith(extension));
      const holders = command.packages.length ? namesHolding(file.real, command.packages) : undefined;
      for (const name of holders ?? []) missing.delete(name);
      const isSelected = holders?.length !== 0 && !isIgnored(file) && (!command.only.length || isWanted(file));
      return { ...file, isSource: (isNamedFile || hasExtension) && isSelected };
    });
  });
  const [name] = missing;
  if (name !== undefined && !lenient)
    throw new UsageError(`No package "${name}" is installed in ${command.inputs.join(" or ")}.`);
  return files;
}

/** A pattern matches a file or any folder above it: from the working folder, from its input, or by a bare name. */
function matcher(patterns: string[]): (file: { path: string; relative: string }) => boolean {
  if (!patterns.length) return () => false;
  const globs = patterns.flatMap((pattern) => {
    const glob = slashed(pattern).replace(/^\.\/|\/$/g, "");
    const anywhere = glob.includes("/") ? glob : `**/${glob}`;
    return [anywhere, `${anywhere}/**`];
  });
  const [matches, matchesWhole] = [globs, globs.filter((glob) => isAbsolute(glob))].map((list) =>
    picomatch(list, { dot: true }),
  ) as [Matcher, Matcher];
  return ({ path, relative: inInput }) =>
    matches(slashed(inInput)) || matches(slashed(relative(".", path))) || matchesWhole(slashed(resolve(path)));
}

/** Every file below `root` that matches `glob`, in a fixed order. Links are followed, but never in a circle. */
function listFolder(root: string, outDir: string | undefined, glob: string | undefined): Omit<InputFile, "isSource">[] {
  const pattern = glob && picomatch.scan(slashed(glob)).glob;
  const matches = pattern ? picomatch(pattern) : () => true;
  const maxDepth = pattern && !pattern.includes("**") ? pattern.split("/").length : Infinity;
  const found: Omit<InputFile, "isSource">[] = [];
  const visit = (inRoot: string, folders: string[]): void => {
    const folder = folders[folders.length - 1] as string;
    let entries: Dirent[];
    try {
      entries = readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      found.push({
        path: join(root, inRoot),
        real: folder,
        relative: inRoot,
        problem: describeFailure("read the folder", error),
      });
      return;
    }
    for (const entry of entries.sort((first, second) => (first.name < second.name ? -1 : 1))) {
      const place = join(inRoot, entry.name);
      const isLink = entry.isSymbolicLink();
      const target = isLink ? statOf(join(folder, entry.name)) : entry;
      if (!target) continue;
      const real = isLink ? realpathSync.native(join(folder, entry.name)) : join(folder, entry.name);
      const isOutput =
        outDir !== undefined &&
        outDir !== folders[0] &&
        (real === outDir || (isLink && isInside(real, outDir) && !isInside(folder, outDir)));
      if (isOutput) continue;
      if (target.isFile() && matches(slashed(place))) found.push({ path: join(root, place), real, relative: place });
      if (!target.isDirectory() || entry.name === ".git" || folders.length >= maxDepth) continue;
      if (!isLink || !folders.some((above) => isInside(above, real))) visit(place, [...folders, real]);
    }
  };
  visit("", [realpathSync.native(root)]);
  return found;
}

export function isInside(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}
