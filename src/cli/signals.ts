/**
 * Decides when a signal ends the process. One that has a handler waits until the thread is idle, so that no temporary
 * file is left. One that has none ends it at once, even in the middle of a large file.
 */
import { constants } from "node:os";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const exitBySignal = (signal: (typeof SIGNALS)[number]): never => process.exit(128 + constants.signals[signal]);

export const nextTurn = (): Promise<void> => new Promise((resume) => setImmediate(resume));

export function deferSignals(): void {
  for (const signal of SIGNALS) process.on(signal, exitBySignal);
}

export async function stopDeferringSignals(): Promise<void> {
  // A signal that has come already would be lost. Between two turns, the event loop is sure to look for it.
  await nextTurn();
  await nextTurn();
  for (const signal of SIGNALS) process.off(signal, exitBySignal);
}
