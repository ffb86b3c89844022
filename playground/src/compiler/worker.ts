/** Compiles off the page's thread, so that a long source does not hold up typing. It runs none of the visitor's code. */
import { type SourceError, type TransformOptions, transform } from "babel-plugin-downlevel-private";
import type { Job, Program } from "../sandbox/protocol";
import { loadBabel, respond } from "./parts";
import { toProgram } from "./program";
import type { Build, Lowering, Problem, Request, Settings } from "./protocol";
import { filenameOf, parse } from "./syntax";
import { withoutTypes } from "./typescript";

function optionsOf({ language, ...options }: Settings): TransformOptions {
  return { ...options, filename: filenameOf(language), inputSourceMap: false };
}

function toProblem(thrown: unknown): Problem {
  const { code, message, loc, frame } = thrown as SourceError;
  if (frame === undefined) throw thrown;
  // The editor shows the place.
  const reason = message.replace(frame, "").replace(/^\S+ /, "").trim();
  // The compiler's advice on types is about files and builds.
  const advice = "If this is a type, choose TypeScript as the language.";
  return {
    severity: "error",
    code,
    message: reason.replace(/(If this is a type|Check the file's extension).*/, advice),
    loc,
  };
}

function lower(source: string, settings: Settings): Lowering {
  try {
    const { code, map, warnings, changed } = transform(source, { ...optionsOf(settings), sourceMaps: true });
    // transform() does not parse a text that has nothing to lower.
    if (!changed) parse(source, settings);
    return { code, map, problems: warnings.map((warning) => ({ severity: "warning", ...warning })) };
  } catch (thrown) {
    return { map: null, problems: [toProblem(thrown)] };
  }
}

async function compile(source: string, settings: Settings, build: Build): Promise<string> {
  if (build === "native") return withoutTypes(source, settings);
  if (build !== "Babel")
    return withoutTypes(transform(source, { ...optionsOf(settings), storage: build }).code, settings);
  const code = await withoutTypes(source, settings);
  const plugins = ["class-static-block", "class-properties", "private-methods", "private-property-in-object"].map(
    (name) => `transform-${name}`,
  );
  return (await loadBabel()).transform(code, { plugins, sourceType: "unambiguous" }).code;
}

async function runnable(source: string, settings: Settings, build: Build, mode: Job["mode"]): Promise<Program> {
  const error = lower(source, settings).problems.find(({ severity }) => severity === "error");
  if (error) throw new Error(`The source has an error in line ${error.loc.line}.`);
  return toProgram(await compile(source, settings, build), parse(source, settings).goal, mode);
}

addEventListener("message", async ({ data: { id, source, settings, build, mode = "run" } }: MessageEvent<Request>) => {
  try {
    const result = build ? await runnable(source, settings, build, mode) : lower(source, settings);
    respond({ kind: "answer", id, result });
  } catch (error) {
    respond({ kind: "answer", id, error: (error as Error).message.split("\n")[0] });
  }
});
respond({ kind: "loaded" });
