/** What the command line must know of the file system, besides paths. */
import { join, resolve } from "node:path";
import { statOf } from "../paths/disk.js";
import { isWindows } from "../paths/spelling.js";

/** Virus scanners, indexers and editors hold a file for a moment. Linux meets that too, on a drive of Windows. */
const PATIENCE_MS = isWindows ? 5000 : 300;

/** Runs a step again for as long as it fails with one of `codes`, within reason. */
export function patiently<Result>(codes: string[], step: () => Result): Result {
  for (let pause = 5, waited = 0; ; waited += pause, pause = Math.min(pause * 2, 100)) {
    try {
      return step();
    } catch (error) {
      if (waited >= PATIENCE_MS || !codes.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }
}

export const STANDARD_OUTPUT = "/dev/stdout";

/** The path by which to write to a device, a pipe or an open descriptor. Gives nothing for a file, or for a new name. */
export function asDevice(path: string): string | undefined {
  if (path === "-") return STANDARD_OUTPUT;
  // Node would make a file of that name, which Windows can then hardly delete.
  if (isWindows && /^([/\\]{2}\.[/\\])?nul$/i.test(path)) return "\\\\.\\NUL";
  // A descriptor may lead to a file, as in `-o /dev/fd/3 3>> log`.
  if (/^\/(dev\/(std(in|out|err)$|fd\/)|proc\/\w+\/fd\/)/.test(resolve(path))) return path;
  const stats = statOf(path);
  return stats && !stats.isFile() && !stats.isDirectory() ? path : undefined;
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
  const { code, message, syscall } = error as NodeJS.ErrnoException;
  // Node's message goes on to name the system call and the temporary file.
  const reason = /^E[A-Z0-9]+: ([^,]+),/.exec(message)?.[1];
  const mayBeHeld = isWindows && (code === "EBUSY" || (code === "EPERM" && syscall === "rename"));
  return `Cannot ${action}: ${reason ? `${reason} (${code})` : message}.${mayBeHeld ? " Close the program that has it open." : ""}`;
}
