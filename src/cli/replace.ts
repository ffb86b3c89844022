/** Replaces some files together or not at all, and never leaves half of one. */
import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  copyFileSync,
  linkSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { statOf } from "../paths/disk.js";
import { isWindows } from "../paths/spelling.js";
import { patiently } from "./files.js";

export interface NewFile {
  path: string;
  content: string | Uint8Array | { copyOf: string };
  mode?: number | undefined;
  /** Whose it is, if it replaces no file. */
  owner?: Stats | undefined;
}

/** What Windows answers while another program has a file open. */
const HELD = ["EPERM", "EACCES", "EBUSY"];

/** Gives the paths whose owner could not be kept. */
export function replaceFiles(files: NewFile[]): string[] {
  const steps = files.map((file) => new FileReplacement(file));
  try {
    // All that takes room on the disk happens before any file changes.
    for (const [index, step] of steps.entries()) step.prepare(index < steps.length - 1);
    for (const step of steps) step.commit();
  } catch (error) {
    for (const step of steps) step.undo();
    throw error;
  } finally {
    for (const step of steps) step.cleanUp();
  }
  return steps.filter(({ losesOwner }) => losesOwner).map(({ file }) => file.path);
}

class FileReplacement {
  losesOwner = false;
  private old: Stats | undefined;
  private temporary: string | undefined;
  private backup: string | undefined;
  /** The old file is written to, not replaced: a device, or a file whose owner cannot be given to a new one. */
  private isWrittenThrough = false;
  private hasChanged = false;

  constructor(readonly file: NewFile) {}

  prepare(mayBeUndone: boolean): void {
    const { path, content } = this.file;
    this.old = statOf(path);
    this.isWrittenThrough = this.old?.isFile() === false;
    if (this.isWrittenThrough) return;
    mkdirSync(dirname(path), { recursive: true });
    const temporary = temporaryBeside(path);
    this.temporary = temporary;
    // The mode is set from the start, so that a private file is never readable by others.
    if (isCopy(content)) patiently(["EBUSY"], () => copyFileSync(content.copyOf, temporary));
    else writeFileSync(temporary, content, { mode: this.file.mode, flag: "wx" });
    const owner = this.old ?? this.file.owner;
    if (owner && !giveTo(owner, temporary) && this.old) {
      // Other links to the file, such as that of pnpm's store, must keep the old text.
      this.isWrittenThrough = this.old.nlink === 1 && succeeds(() => accessSync(path, constants.R_OK | constants.W_OK));
      this.losesOwner = !this.isWrittenThrough;
    }
    // After the change of owner, which clears the set-user-ID bit.
    if (this.file.mode !== undefined) chmodSync(temporary, this.file.mode);
    if (!this.old || !(mayBeUndone || this.isWrittenThrough)) return;
    const backup = temporaryBeside(path);
    this.backup = backup;
    // Windows cannot remove a link to a file that another program holds.
    if (this.isWrittenThrough || isWindows || !succeeds(() => linkSync(path, backup))) {
      patiently(["EBUSY"], () => copyFileSync(path, backup));
    }
  }

  commit(): void {
    const { path, content } = this.file;
    if (this.isWrittenThrough) {
      this.hasChanged = this.backup !== undefined;
      writeFileSync(path, bytesOf(content));
      return;
    }
    rename(this.temporary as string, path, this.old);
    this.temporary = undefined;
    this.hasChanged = true;
  }

  undo(): void {
    const { backup, file } = this;
    if (!this.hasChanged) return;
    // If this fails too, the backup is the only copy, and must stay.
    this.backup = undefined;
    if (backup === undefined) rmSync(file.path, { force: true });
    else if (this.isWrittenThrough) {
      writeFileSync(file.path, readFileSync(backup));
      this.backup = backup;
    } else rename(backup, file.path, statOf(file.path));
  }

  cleanUp(): void {
    for (const path of [this.temporary, this.backup]) {
      if (path) succeeds(() => patiently(HELD, () => rmSync(path, { force: true })));
    }
  }
}

const isCopy = (content: NewFile["content"]): content is { copyOf: string } =>
  typeof content === "object" && "copyOf" in content;

export const bytesOf = (content: NewFile["content"]): string | Uint8Array =>
  isCopy(content) ? readFileSync(content.copyOf) : content;

function temporaryBeside(path: string): string {
  return join(dirname(path), `.downlevel-private-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

function rename(from: string, to: string, old: Stats | undefined): void {
  // Windows does not replace a read-only file.
  const lockedMode = isWindows && old && !(old.mode & 0o200) ? old.mode : undefined;
  if (lockedMode) chmodSync(to, 0o666);
  try {
    patiently(HELD, () => renameSync(from, to));
  } catch (error) {
    if (lockedMode) chmodSync(to, lockedMode);
    throw error;
  }
}

function giveTo({ uid, gid }: Stats, path: string): boolean {
  const now = statSync(path);
  if ((now.uid === uid && now.gid === gid) || succeeds(() => chownSync(path, uid, gid))) return true;
  succeeds(() => chownSync(path, now.uid, gid));
  return false;
}

function succeeds(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}
