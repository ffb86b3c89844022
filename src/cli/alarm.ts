/** Rings at the first change in any of some folders. */
import { existsSync, type FSWatcher, watch } from "node:fs";
import { dirname, join } from "node:path";
import { realLocation, statOf } from "../paths/disk.js";
import { isInside, isWindows, pathKey, upFrom } from "../paths/spelling.js";

/**
 * On Windows, a watched folder cannot be deleted at once, nor one above it renamed. On macOS, closing a watcher blocks
 * while all the others are started anew. So there the whole tree is watched from a folder that stays: the working
 * folder, one above it, or the root of another drive.
 */
const WATCHES_TREES = isWindows || process.platform === "darwin";

export class Alarm {
  private readonly watchers = new Map<string, FSWatcher>();
  /** The keys of the folders in which every entry matters. */
  private readonly folders = new Set<string>();
  /** The keys of the single entries that matter, and of the folders above them. */
  private readonly entries = new Set<string>();
  private readonly workingFolder = realLocation(".");
  private ring = (): void => {};
  private readonly rung = new Promise<void>((resolve) => {
    this.ring = resolve;
  });

  /** With `name`, only that entry matters, and the folder need not exist. */
  watch(folder: string, name?: string): void {
    if (name === undefined) this.folders.add(pathKey(folder));
    else for (const path of upFrom(join(folder, name))) this.entries.add(pathKey(path));
    const isFit = WATCHES_TREES ? (path: string): boolean => isInside(this.workingFolder, path) : existsSync;
    const above = upFrom(folder);
    this.listenAt(above.find(isFit) ?? (above.pop() as string));
  }

  async wait(atMostMs: number): Promise<void> {
    const timer = setTimeout(this.ring, atMostMs);
    await this.rung;
    clearTimeout(timer);
    for (const watcher of this.watchers.values()) watcher.close();
  }

  private listenAt(folder: string): void {
    if (this.watchers.has(folder)) return;
    try {
      const watcher = watch(folder, { recursive: WATCHES_TREES }, (event, name) => {
        if (!name || this.matters(event, join(folder, name)) || !existsSync(folder)) this.ring();
      });
      this.watchers.set(folder, watcher.on("error", this.ring));
    } catch {
      // It has gone, or the system has no watchers left. The next look will tell.
    }
  }

  private matters(event: string, path: string): boolean {
    if (!this.entries.has(pathKey(path)) && !this.folders.has(pathKey(dirname(path)))) return false;
    // Windows can report a folder as changed because we have read it.
    return event === "rename" || !statOf(path)?.isDirectory();
  }
}
