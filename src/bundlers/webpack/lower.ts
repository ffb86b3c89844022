/** Lowers one module of webpack or Rspack, between or after its loaders. */
import { type Dialect, dialectOf, isSourceFile, isTypeScript, mentionsFlow } from "../../common/dialect.js";
import type { Options, PublicFields } from "../../common/options.js";
import type { SourceMap } from "../../standalone/maps/source-maps.js";
import { sourceMaps } from "../core/compiler.js";
import { lowerModule, type ModuleJob, needsLowering } from "../core/modules.js";

export interface LoadedModule {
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
  /** What becomes of the fields of a module that is TypeScript still, if that is known. */
  typedFields?: PublicFields;
}

export interface LoweredContent {
  code?: string;
  map?: object;
  warnings: string[];
  error?: string;
}

/** Without its query or fragment. webpack 4 does not escape the `#` of a folder's name. */
export const pathOf = (resource: string): string =>
  resource.replace(/\?.*$|(?<=\.\w+)#[^\\/]*$/gs, "").replace(/\0#/g, "#");

/** Older configurations of webpack also have `.es` and `.es6`. */
export const isScriptFile = (path: string): boolean => isSourceFile(path) || /\.es6?$/i.test(path);

export function lowerContent(input: LoadedModule, given: Options): LoweredContent {
  const { content, map, resource, wasLoaded, wantsMap, needsMapComment } = input;
  const filename = pathOf(resource);
  const written = dialectOf(filename);
  // No tool says what a loader has made of TypeScript. If it is still that, it seldom reads as JavaScript.
  const dialects = new Set<Dialect>(wasLoaded ? ["js", written] : [written]);
  const code = content.includes("class") ? content.toString().replace(/^\uFEFF/, "") : "";
  // vue-loader applies the rules for scripts to a component too, so a loader can get one that is not compiled yet.
  const isScript = isScriptFile(filename);
  if (!isScript && /^\s*</.test(code)) return { warnings: [] };
  const joinsComment = wantsMap && needsMapComment && code.includes("sourceMappingURL=");
  if (written === "js" && mentionsFlow(code)) dialects.add("flow");
  let error: string | undefined;
  for (const dialect of dialects) {
    if (!needsLowering(code, given, dialect)) continue;
    const options = isTypeScript(dialect) ? { ...given, publicFields: given.publicFields ?? input.typedFields } : given;
    const job: ModuleJob = {
      filename,
      variant: resource,
      dialect,
      options,
      scriptGoal: "commonjs",
      map: joinsComment ? "joined" : wantsMap ? "own" : "none",
    };
    // If nothing says that this is a script, the next loader or the bundler knows better what is wrong with it.
    const { lowered, warnings, ...verdict } = lowerModule(code, job, { reportsSyntax: !isScript && !wasLoaded });
    error = verdict.error;
    if (verdict.obstacle === "invalid-syntax") continue;
    if (!lowered) break;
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
