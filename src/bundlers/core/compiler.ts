/** The compiler is loaded when the first module needs it, so a build with no private syntax does not pay for it. */
import type { SourceError } from "../../standalone/errors.js";
import type { PrivateSyntax } from "../../standalone/find-private.js";
import type { Setting, TransformOptions, TransformResult } from "../../standalone/transform.js";

/** Neither part is there if the code needed no change. */
export interface Outcome {
  lowered?: TransformResult;
  refusal?: SourceError;
}

export const sourceMaps = (): typeof import("../../standalone/maps/source-maps.js") =>
  require("../../standalone/maps/source-maps.js");
export const mapFiles = (): typeof import("../../standalone/maps/map-files.js") =>
  require("../../standalone/maps/map-files.js");

export function attempt(code: string, options: TransformOptions, setting: Partial<Setting>): Outcome {
  const { transformWith }: typeof import("../../standalone/transform.js") = require("../../standalone/transform.js");
  const { isSourceError }: typeof import("../../standalone/errors.js") = require("../../standalone/errors.js");
  try {
    const paths = setting.paths ?? sourceMaps().inMemory(options.filename);
    const result = transformWith(code, { inputSourceMap: false, ...options }, { ...setting, paths });
    return result.changed ? { lowered: result } : {};
  } catch (error) {
    if (!isSourceError(error)) throw error;
    return { refusal: error };
  }
}

/** The first private name of a script. A text that is no script has none. */
export function firstPrivateName(code: string, filename: string): PrivateSyntax | undefined {
  const finder: typeof import("../../standalone/find-private.js") = require("../../standalone/find-private.js");
  try {
    return finder.findPrivateSyntax({ code, filename })[0];
  } catch {
    return undefined;
  }
}
