import { showFailure, showLoaded, showLoading } from "../page/loading";
import type { Job, Program } from "../sandbox/protocol";
import type { Build, Lowering, Request, Response, Settings } from "./protocol";

const waiting = new Map<number, { request: Request; resolve(result: unknown): void; reject(error: Error): void }>();
let worker: Worker | undefined;
let lastId = 0;

/** The next request gets a new worker. */
function fail(): void {
  worker?.terminate();
  worker = undefined;
  const error = new Error("The compiler could not be loaded.");
  showFailure(error.message);
  for (const { reject } of waiting.values()) reject(error);
  waiting.clear();
}

function receive({ data: response }: MessageEvent<Response>): void {
  if (response.kind === "answer") {
    const asker = waiting.get(response.id);
    waiting.delete(response.id);
    if (response.error === undefined) asker?.resolve(response.result);
    else asker?.reject(new Error(response.error));
  } else if (response.kind === "loading") showLoading(response.part);
  else if (response.kind === "loaded") showLoaded();
  else showFailure(response.message);
}

/** Starts a new worker, as the old one remembers an import that failed, and gives it the requests that are open. */
export function startCompiler(): void {
  worker?.terminate();
  showLoading("The compiler");
  worker = new Worker(new URL("compiler.js", document.baseURI), { type: "module" });
  worker.onmessage = receive;
  worker.onerror = fail;
  for (const { request } of waiting.values()) worker.postMessage(request);
}

function ask<Result>(question: Omit<Request, "id">): Promise<Result> {
  if (!worker) startCompiler();
  const request = { ...question, id: ++lastId };
  worker?.postMessage(request);
  return new Promise((resolve, reject) => waiting.set(request.id, { request, resolve, reject }));
}

export const lower = (source: string, settings: Settings): Promise<Lowering> => ask({ source, settings });
export const runnable = (source: string, settings: Settings, build: Build, mode: Job["mode"]): Promise<Program> =>
  ask({ source, settings, build, mode });
