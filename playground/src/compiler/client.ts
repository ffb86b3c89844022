import type { Build, Lowering, Request, Response, Settings } from "./protocol";

const worker = new Worker(new URL("compiler.js", document.baseURI), { type: "module" });
const waiting = new Map<number, (response: Response) => void>();
let lastId = 0;

worker.addEventListener("message", ({ data }: MessageEvent<Response>) => waiting.get(data.id)?.(data));

async function ask<Result>(request: Omit<Request, "id">): Promise<Result> {
  const id = ++lastId;
  worker.postMessage({ ...request, id });
  const { result, error } = await new Promise<Response>((resolve) => waiting.set(id, resolve));
  waiting.delete(id);
  if (error !== undefined) throw new Error(error);
  return result as Result;
}

export const lower = (source: string, settings: Settings): Promise<Lowering> => ask({ source, settings });
export const runnable = (source: string, settings: Settings, build: Build): Promise<string> =>
  ask({ source, settings, build });
