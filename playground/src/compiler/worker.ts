/** Compiles off the page's thread, so that a long source does not hold up typing. It runs none of the visitor's code. */
import { type SourceError, type TransformOptions, transform } from "babel-plugin-downlevel-private";
import type { Build, Lowering, Request, Settings } from "./protocol";

function optionsOf({ language, ...options }: Settings): TransformOptions {
  return { ...options, filename: language === "TypeScript" ? "input.ts" : "input.js" };
}

function lower(source: string, settings: Settings): Lowering {
  try {
    const { code, map, warnings } = transform(source, {
      ...optionsOf(settings),
      sourceMaps: true,
      inputSourceMap: false,
    });
    return { code, map, problems: warnings.map(({ message, loc }) => ({ severity: "warning", message, loc })) };
  } catch (thrown) {
    const { message, loc, frame } = thrown as SourceError;
    if (!loc) throw thrown;
    // The editor shows the place.
    const reason = message.replace(frame, "").replace(/^\S+ /, "").trim();
    return { map: null, problems: [{ severity: "error", message: reason, loc }] };
  }
}

async function withoutTypes(code: string, { language }: Settings): Promise<string> {
  if (language !== "TypeScript") return code;
  return (await import("sucrase")).transform(code, { transforms: ["typescript"], disableESTransforms: true }).code;
}

/** Code that needs nothing from outside. */
async function runnable(source: string, settings: Settings, build: Build): Promise<string> {
  if (build === "native") return withoutTypes(source, settings);
  if (build !== "Babel")
    return withoutTypes(
      transform(source, { ...optionsOf(settings), storage: build, runtime: "inline" }).code,
      settings,
    );
  const { default: babel } = await import("@babel/standalone");
  const plugins = ["class-static-block", "class-properties", "private-methods", "private-property-in-object"].map(
    (name) => `transform-${name}`,
  );
  return babel.transform(await withoutTypes(source, settings), { plugins, sourceType: "unambiguous" }).code;
}

addEventListener("message", async ({ data: { id, source, settings, build } }: MessageEvent<Request>) => {
  try {
    postMessage({ id, result: build ? await runnable(source, settings, build) : lower(source, settings) });
  } catch (error) {
    postMessage({ id, error: (error as Error).message });
  }
});
