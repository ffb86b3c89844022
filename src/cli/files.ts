/** File operations that never leave half a file. */
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Where a path leads once links are resolved, whether or not it exists yet. */
export function realLocation(path: string, known = new Map<string, string>()): string {
  const absolute = resolve(path);
  let real = known.get(absolute);
  if (real !== undefined) return real;
  try {
    real = realpathSync.native(absolute);
  } catch {
    const parent = dirname(absolute);
    real = parent === absolute ? absolute : join(realLocation(parent, known), basename(absolute));
  }
  known.set(absolute, real);
  return real;
}

/**
 * pnpm's packages are usually hard links, and replacing a file leaves its other links alone. With a global virtual
 * store, the package's very folder is shared: it lies in `<store>/v10/links`, beside `<store>/v10/files`.
 */
export function isInSharedStore(real: string): boolean {
  const store = /^(.*[/\\]v\d+)[/\\]links[/\\].*[/\\]node_modules[/\\]/.exec(real)?.[1];
  return store !== undefined && statOf(join(store, "files")) !== undefined;
}

export function describeFailure(action: string, error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  // Node's message goes on to name the system call and the temporary file.
  const reason = /^E[A-Z0-9]+: ([^,]+),/.exec(message)?.[1];
  return `Cannot ${action}: ${reason ? `${reason} (${code})` : message}.`;
}

export function writeAtomically(path: string, data: string | Uint8Array, mode: number | undefined): void {
  if (isSpecial(path)) writeFileSync(path, data);
  else {
    replaceFile(path, (temporary) => {
      // The mode is set from the start, so that a private file is never readable by others.
      writeFileSync(temporary, data, { mode, flag: "wx" });
      if (mode !== undefined) chmodSync(temporary, mode);
    });
  }
}

export function copyAtomically(source: string, path: string): void {
  if (isSpecial(path)) writeFileSync(path, readFileSync(source));
  else replaceFile(path, (temporary) => copyFileSync(source, temporary));
}

/** A device or a pipe, such as /dev/null, must not be replaced by a file. */
function isSpecial(path: string): boolean {
  return statOf(path)?.isFile() === false;
}

function replaceFile(path: string, fill: (temporary: string) => void): void {
  const temporary = join(dirname(path), `.downlevel-private-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  mkdirSync(dirname(path), { recursive: true });
  try {
    fill(temporary);
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
