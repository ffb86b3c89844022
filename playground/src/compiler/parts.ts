import type { Response } from "./protocol";

export const respond: (response: Response) => void = postMessage.bind(globalThis);

/** A large library that is downloaded when it is first needed. The page is told how that goes. */
function part<Library>(name: string, download: () => Promise<{ default: Library }>): () => Promise<Library> {
  let library: Promise<Library> | undefined;
  const load = async (): Promise<Library> => {
    respond({ kind: "loading", part: name });
    try {
      const loaded = await download();
      respond({ kind: "loaded" });
      return loaded.default;
    } catch {
      const message = `${name} could not be loaded.`;
      library = undefined;
      respond({ kind: "missing", message });
      throw new Error(message);
    }
  };
  return () => {
    library ??= load();
    return library;
  };
}

export const loadBabel = part("Babel", () => import("@babel/standalone"));
export const loadTypeScript = part("TypeScript", () => import("typescript"));
