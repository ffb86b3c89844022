/** Lowers one script or page. Each function gives nothing if there is nothing to lower. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { formatWarning } from "../common/diagnostics.js";
import type { Source } from "../standalone/errors.js";
import { transformWith } from "../standalone/transform.js";
import { positionAfter } from "./encoding.js";
import type { MapFile } from "./maps.js";
import type { Task } from "./task.js";

export interface LoweredFile {
  code: string | Uint8Array;
  map?: MapFile | undefined;
  warnings: string[];
}

const maps = (): typeof import("./maps.js") => require("./maps.js");

export function transpileScript(task: Task, { code, filename }: Source): LoweredFile | undefined {
  const { job, command } = task;
  const input = pathOf(task);
  const sourceMaps = job.keepsMap
    ? Boolean(job.strayMaps) || mayHaveMap(code, input)
    : Boolean(command.options.sourceMaps);
  const options = { ...command.options, filename, sourceMaps };
  // A file with no module syntax must still load its helpers in the way that Node will allow.
  const isModule = options.runtime === "import" && !options.sourceType && isInModulePackage(dirname(input));
  // The input's map is composed afterwards, since where it lies decides where the new one goes.
  let url: string | undefined;
  const paths = {
    source: sourceMaps ? maps().pathsOf(job, input).source : input,
    read(named: string): undefined {
      url = named || undefined;
    },
  };
  const result = transformWith(code, options, { paths, scriptGoal: isModule ? "module" : "script" });
  if (!result.changed) return undefined;
  const mapped = result.map
    ? maps().attachMap(job, { code: result.code, own: result.map, url, input, inputCode: code })
    : undefined;
  if (mapped?.problem) {
    const { line } = positionAfter(url ? code.slice(0, code.lastIndexOf(url)) : "");
    result.warnings.push({ ...mapped.problem, filename, loc: { line, column: 0 } });
  }
  return { code: (mapped ?? result).code, map: mapped?.map, warnings: result.warnings.map(formatWarning) };
}

export function transpilePage(task: Task, bytes: Buffer, filename: string): LoweredFile | undefined {
  const { lowerPage }: typeof import("../pages/lower-page.js") = require("../pages/lower-page.js");
  const page = lowerPage(bytes, { ...task.command.options, filename }, maps().pathsOf(task.job, pathOf(task)));
  return page && { code: page.bytes, warnings: page.warnings.map(formatWarning) };
}

/** Standard input counts as a file in the working folder. */
function pathOf({ job, command, input }: Task): string {
  return input ? (command.options.filename ?? "stdin") : job.real;
}

/** A quick test, so that no map is made for a file that has none to keep. */
function mayHaveMap(code: string, path: string): boolean {
  return code.includes("sourceMappingURL=") || existsSync(`${path}.map`);
}

function isInModulePackage(folder: string): boolean {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).type === "module";
  } catch {
    return dirname(folder) !== folder && isInModulePackage(dirname(folder));
  }
}
