/** The compiler is loaded when the first module needs it, so a build with no private syntax does not pay for it. */
import type { SourceError } from "../../standalone/errors.js";
import type { PrivateClass } from "../../standalone/private-classes.js";
import type { Setting, TransformOptions, TransformResult } from "../../standalone/transform.js";
import { TextCache } from "./text-cache.js";

/** Neither part is there if the code needed no change. */
export interface Attempt {
  lowered?: TransformResult;
  refusal?: SourceError;
}

export const sourceMaps = (): typeof import("../../standalone/maps/source-maps.js") =>
  require("../../standalone/maps/source-maps.js");
export const mapFiles = (): typeof import("../../standalone/maps/map-files.js") =>
  require("../../standalone/maps/map-files.js");

export function attempt(code: string, options: TransformOptions, setting: Partial<Setting>): Attempt {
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

export const privateClasses = (): typeof import("../../standalone/private-classes.js") =>
  require("../../standalone/private-classes.js");

const classLists = new TextCache<PrivateClass[]>();

/** A text that cannot be parsed has none. The length tells apart the `eval` strings of one file. */
export function privateClassesIn(code: string, filename: string): PrivateClass[] {
  return classLists.get(`${filename} ${code.length}`, code, () => {
    try {
      return privateClasses().findPrivateClasses({ code: code.replace(/^\uFEFF/, ""), filename });
    } catch {
      return [];
    }
  });
}
