/** Lists the files below a folder. Links are followed, and yet each real folder is read once. */
import { type Dirent, readdirSync } from "node:fs";
import { join, sep } from "node:path";
import { realLocation, statOf } from "../paths/disk.js";
import { type GlobRest, GlobSteps, globTest } from "../paths/glob.js";
import { isInside, slashed } from "../paths/spelling.js";
import { describeFailure } from "./files.js";

export interface FoundFile {
  /** As the user would write it, or `-` for standard input. */
  path: string;
  /** With every symbolic link resolved. */
  real: string;
  /** Its place under an output folder. */
  relative: string;
  /** It is a folder that was not entered. */
  isFolder?: boolean;
  /** Why it cannot be read. */
  problem?: string;
}

export interface WalkSettings {
  /** Under how many names a folder is listed. The ways through a workspace's links are exponentially many. */
  maxNames: number;
  /** The real output folder, which is not read again. */
  outDir: string | undefined;
  /** Is told of a real folder before that is read. */
  onFolder?(real: string): void;
}

interface Visit {
  relative: string;
  /** The real folders from the root down to this one. */
  chain: string[];
  rest: GlobRest | undefined;
}

export class FolderWalker {
  /** The links that were passed over because of `maxNames`. */
  readonly repeatedLinks: FoundFile[] = [];
  /** The links that are named `node_modules`. */
  readonly linkedModules: string[] = [];
  private readonly listings = new Map<string, Dirent[]>();
  private readonly sharedCounts = new Map<string, number>();

  constructor(private readonly settings: WalkSettings) {}

  /** Every file below `root` that matches `glob`, in a fixed order. */
  list(root: string, glob: string | undefined, enters: (folder: FoundFile) => boolean): FoundFile[] {
    const { maxNames } = this.settings;
    const steps = glob === undefined ? undefined : new GlobSteps(glob, false);
    const matches = glob === undefined ? undefined : globTest(glob, false);
    const counts = glob === undefined && maxNames === 1 ? this.sharedCounts : new Map<string, number>();
    const found: FoundFile[] = [];
    // Links wait, so that a folder is listed under its own name if it has one.
    const waiting: Visit[] = [{ relative: "", chain: [realLocation(root)], rest: steps?.start }];

    const visit = ({ relative, chain, rest }: Visit): void => {
      const folder = { path: join(root, relative), real: chain[chain.length - 1] as string, relative };
      if (!enters(folder)) return void found.push({ ...folder, isFolder: true });
      const key = rest ? JSON.stringify([folder.real, rest]) : folder.real;
      const count = counts.get(key) ?? 0;
      if (count >= maxNames) return void this.repeatedLinks.push(folder);
      counts.set(key, count + 1);
      let entries: Dirent[];
      try {
        entries = this.read(folder.real);
      } catch (error) {
        const isGone = (error as NodeJS.ErrnoException).code === "ENOENT";
        if (!isGone) found.push({ ...folder, problem: describeFailure("read the folder", error) });
        return;
      }
      for (const entry of entries) {
        const next = rest && steps?.enter(rest, entry.name);
        if (next?.length === 0) continue;
        const [place, own] = [join(relative, entry.name), join(folder.real, entry.name)];
        const isLink = entry.isSymbolicLink();
        const target = isLink ? statOf(own) : entry;
        const file = { path: join(root, place), real: isLink ? realLocation(own) : own, relative: place };
        if (!target || this.isOutput(file.real, isLink, chain)) continue;
        if (target.isFile() && matches?.(slashed(place)) !== false) found.push(file);
        if (!target.isDirectory() || entry.name === ".git" || next?.every((way) => !way.length)) continue;
        const below = { relative: place, chain: [...chain, file.real], rest: next };
        if (!isLink) visit(below);
        else if (!chain.some((above) => isInside(above, file.real))) waiting.push(below);
        if (isLink && entry.name === "node_modules") this.linkedModules.push(file.path);
      }
    };
    for (const next of waiting) visit(next);
    return waiting.length > 1 ? inTreeOrder(found) : found;
  }

  private read(folder: string): Dirent[] {
    let entries = this.listings.get(folder);
    if (entries) return entries;
    this.settings.onFolder?.(folder);
    entries = readdirSync(folder, { withFileTypes: true }).sort((first, second) => (first.name < second.name ? -1 : 1));
    this.listings.set(folder, entries);
    return entries;
  }

  private isOutput(real: string, isLink: boolean, chain: string[]): boolean {
    const { outDir } = this.settings;
    if (outDir === undefined || !isInside(real, outDir)) return false;
    // An input may be the output folder, or lie in it.
    return !isInside(chain[chain.length - 1] as string, outDir) && (isLink || isInside(outDir, real));
  }
}

function inTreeOrder(files: FoundFile[]): FoundFile[] {
  return files
    .map((file) => ({ file, key: file.relative.split(sep).join("\0") }))
    .sort((first, second) => (first.key < second.key ? -1 : 1))
    .map(({ file }) => file);
}
