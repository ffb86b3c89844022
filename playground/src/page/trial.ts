/** What Run and Measure share. */
import { runnable } from "../compiler/client";
import type { Build, Settings } from "../compiler/protocol";
import { execute, type Outcome } from "../sandbox/client";
import type { Job } from "../sandbox/protocol";

export interface Trial {
  source: string;
  settings: Settings;
  signal: AbortSignal;
}

/** Compiles once, and gives a function that runs the result. Both throw once the trial is stopped. */
export async function prepare(
  { source, settings, signal }: Trial,
  build: Build,
  mode: Job["mode"],
  startTime = 0,
): Promise<() => Promise<Outcome>> {
  signal.throwIfAborted();
  const stopped = new Promise<never>((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  const program = await Promise.race([runnable(source, settings, build, mode), stopped]);
  return async () => {
    const outcome = await execute({ ...program, mode, startTime }, signal);
    signal.throwIfAborted();
    return outcome;
  };
}
