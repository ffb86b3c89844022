/** Lowers one module of webpack or Rspack, between or after its loaders. */
import { formatWarning } from "../../common/diagnostics.js";
import type { Options, PublicFields } from "../../common/options.js";
import type { SourceMap } from "../../standalone/maps/source-maps.js";
import { sourceMaps } from "../core/compiler.js";
import { type Job, type Language, languageOf, lowerModule, needsLowering } from "../core/modules.js";

export interface Input {
  content: string | Buffer;
  /** The map that the last loader gave. */
  map: unknown;
  /** The file, with its query. */
  resource: string;
  /** Whether a loader has run, and so may have compiled TypeScript. */
  wasLoaded: boolean;
  wantsMap: boolean;
  /** Whether a later loader reads the map that the file names in a comment, which ours must then continue. */
  needsMapComment?: boolean;
}

export interface Way {
  options: Options;
  helpersFrom: string | undefined;
  /** What becomes of the fields of a module that is TypeScript still, if that is known. */
  typedFields?: PublicFields;
}

export interface Lowered {
  code?: string;
  map?: object;
  warnings: string[];
  error?: string;
}

export const pathOf = (resource: string): string => resource.replace(/\?.*$/s, "").replace(/\0#/g, "#");

export const SCRIPT = /\.([cm]?[jt]sx?|es6?)$/i;

export function lowerContent(input: Input, way: Way): Lowered {
  const { content, map, resource, wasLoaded, wantsMap, needsMapComment } = input;
  const filename = pathOf(resource);
  const written = languageOf(filename);
  // No tool says what a loader has made of TypeScript. If it is still that, it seldom reads as JavaScript.
  const languages = new Set<Language>(wasLoaded ? ["js", written] : [written]);
  const code = content.includes("class") ? content.toString().replace(/^\uFEFF/, "") : "";
  // vue-loader applies the rules for scripts to a component too, so a loader can get one that is not compiled yet.
  const isScript = SCRIPT.test(filename);
  if (!isScript && /^\s*</.test(code)) return { warnings: [] };
  const joinsComment = wantsMap && needsMapComment && code.includes("sourceMappingURL=");
  if (written === "js" && code.includes("@flow")) languages.add("flow");
  let error: string | undefined;
  for (const language of languages) {
    if (!needsLowering(code, way.options, language)) continue;
    const options = language.startsWith("ts")
      ? { ...way.options, publicFields: way.options.publicFields ?? way.typedFields }
      : way.options;
    const job: Job = {
      filename,
      variant: resource,
      language,
      options,
      helpersFrom: way.helpersFrom,
      scriptGoal: "commonjs",
      map: joinsComment ? "joined" : wantsMap ? "own" : "none",
    };
    const { lowered, refusal } = lowerModule(code, job);
    error = refusal?.message;
    if (refusal?.code === "invalid-syntax") {
      // Nothing says that this is a script. If it is, the next loader or the bundler reports the mistake.
      if (!isScript && !wasLoaded) error = undefined;
      continue;
    }
    if (!lowered) break;
    // Many packages name a map that they do not ship, and the user's way to silence that would not match our words.
    const warnings = lowered.warnings.filter(({ code }) => code !== "invalid-source-map").map(formatWarning);
    if (joinsComment) return { code: lowered.code, warnings };
    return { code: lowered.code, map: lowered.map ? joinMaps(lowered.map, map) : undefined, warnings };
  }
  return { warnings: [], error };
}

/** Gives a new object, since webpack changes it. Some loaders pass on what is no map, and webpack lets them. */
function joinMaps(own: SourceMap, earlier: unknown): object {
  try {
    return earlier ? sourceMaps().composeMaps(own, earlier as object) : { ...own };
  } catch {
    return { ...own };
  }
}
