/** Pairs each input with its output, and refuses a plan that would lose a file, before anything is written. */
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { dialectOf } from "../common/dialect.js";
import { isPage } from "../pages/is-page.js";
import { ignoresCase, realLocation, statOf } from "../paths/disk.js";
import { isInside, slashed } from "../paths/spelling.js";
import { mayNeedLowering } from "../standalone/scanner/index.js";
import { type Command, UsageError } from "./arguments.js";
import { asDevice } from "./files.js";
import { type FolderListener, findInputs, type InputFile } from "./inputs.js";
import { strayMapFinder } from "./stray-maps.js";

export interface FileJob extends InputFile {
  /** With links resolved. Absent for standard output, and for `check`. */
  output?: string;
  /** The output is a device or a pipe, which has no file beside it. */
  isToDevice?: boolean;
  /** The place for a source map beside the output. */
  mapOutput?: string | undefined;
  /** No map was asked for, but one that the input has stays with the output, and must fit it. */
  keepsMap?: boolean;
  /** The maps among the inputs that lie beside no file of their name, and may be this one's. */
  strayMaps?: string[] | undefined;
}

export interface JobList {
  jobs: FileJob[];
  /** Set if no file is to be lowered or checked: the files that were passed over. */
  allSkipped?: InputFile[] | undefined;
  warnings: string[];
}

/** With a `listener`, the inputs are being watched, and one that is missing gives no files. */
export function planJobs(command: Command, listener?: FolderListener): JobList {
  const { outFile, outDir, inPlace } = command;
  const { files: found, warnings } = findInputs(command, listener);
  const wanted = found.filter((file) => !file.isExcluded && (file.isSource || file.problem || command.copyFiles));
  const allSkipped = found.some((file) => file.isSource || file.problem || file.isUncompiled) ? undefined : found;
  if (command.name === "check") return { jobs: unique(wanted, ({ real }) => real), allSkipped, warnings };

  const outputOf = outputFinder(command, found, wanted);
  const all = unique(wanted.map(outputOf), ({ real, output }) => `${real}\0${output}`);
  // A source's own map is composed, or copied along with it.
  const mapsOfSources = new Set(all.flatMap(({ real, mapOutput }) => (mapOutput ? [`${real}.map\0${mapOutput}`] : [])));
  const jobs = all.filter(({ real, output }) => !mapsOfSources.has(`${real}\0${output}`));

  if (!outDir && !(inPlace && !outFile)) checkSingleOutput(command, jobs);
  if (outDir && statOf(outDir)?.isDirectory() === false) throw new UsageError(`--out-dir "${outDir}" is a file.`);
  checkCollisions(jobs, found, command);
  return { jobs, allSkipped, warnings: [...warnings, ...explainUncompiled(found, jobs, command)] };
}

function outputFinder(command: Command, found: InputFile[], wanted: InputFile[]): (file: InputFile) => FileJob {
  const { outFile, outDir, inPlace, copyFiles, keepsMaps, options } = command;
  const device = outFile && asDevice(outFile);
  const copied = new Set(copyFiles ? wanted.map(({ real }) => real) : []);
  const strayMapsOf = strayMapFinder(
    inPlace || copyFiles || options.sourceMaps ? found.filter((file) => !file.isExcluded) : [],
  );
  const known = new Map<string, string>();
  return (file) => {
    if (file.problem || !(outDir || outFile || inPlace)) return file;
    if (device) return { ...file, output: device, isToDevice: true };
    const place = outDir ? join(outDir, file.relative) : outFile;
    const output = place === undefined ? file.real : realLocation(place, known);
    // The maps of a page are inside its scripts.
    if (!file.isSource || isPage(file.relative)) return { ...file, output };
    const keepsMap = keepsMaps && (output === file.real || copyFiles);
    const hasMapFile =
      options.sourceMaps === true || (keepsMap && output !== file.real && copied.has(`${file.real}.map`));
    const mapOutput = hasMapFile ? realLocation(`${output}.map`, known) : undefined;
    return { ...file, output, keepsMap, mapOutput, strayMaps: strayMapsOf(file.real) };
  };
}

function explainUncompiled(found: InputFile[], jobs: FileJob[], { options }: Command): string[] {
  const uncompiled = found.filter(({ isUncompiled }) => isUncompiled);
  const named = new Set(uncompiled.length ? jobs.map(({ real, isSource }) => isSource && real) : []);
  const wouldChange = (path: string): boolean => {
    try {
      return mayNeedLowering(readFileSync(path, "utf8"), options.classFields === "all", dialectOf(path));
    } catch {
      return true;
    }
  };
  const [first, ...others] = uncompiled.filter(({ real }) => !named.has(real) && wouldChange(real));
  if (!first) return [];
  return [
    `Left alone, as Svelte may have yet to compile it: "${first.path}"${others.length ? ` and ${others.length} more` : ""}. ` +
      "Lower what Svelte makes of it, with a bundler plugin or in the build's output. If it is compiled, name it as an input.",
  ];
}

function unique<Item>(items: Item[], keyOf: (item: Item) => string): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => !seen.has(keyOf(item)) && seen.add(keyOf(item)));
}

function checkSingleOutput({ outFile }: Command, [first, second]: FileJob[]): void {
  if (first && second) {
    throw new UsageError(
      `"${first.path}" and "${second.path}" would both go to ${outFile ? `"${outFile}"` : "standard output"}. Use --out-dir.`,
    );
  }
  if (outFile && (/(^|\/)\.{0,2}$/.test(slashed(outFile)) || statOf(outFile)?.isDirectory()))
    throw new UsageError(`--out-file "${outFile}" is a folder. Use --out-dir.`);
}

function checkCollisions(jobs: FileJob[], found: InputFile[], { inPlace, outDir }: Command): void {
  const read = new Set(jobs.map(({ real }) => real));
  // A file that was left out is still the user's, unless it is what an earlier run wrote for --out-file.
  const inputs = new Map(found.filter((file) => read.has(file.real) || outDir).map((file) => [file.real, file]));
  const realOutDir = outDir && realLocation(outDir);
  const unlisted = found.filter(({ real, isFolder }) => isFolder && realOutDir && isInside(real, realOutDir));
  const writers = new Map<string, { job: FileJob; output: string }[]>();
  for (const job of jobs) {
    for (const output of [job.output, job.mapOutput]) {
      if (output === undefined || job.isToDevice) continue;
      const input = inputs.get(output) ?? unlisted.find(({ real }) => isInside(output, real) && statOf(output));
      if (input && job.output !== job.real) {
        const what = input.isFolder ? "a file in" : "the input";
        throw new UsageError(`The output of "${job.path}" would overwrite ${what} "${input.path}".`);
      }
      if (input && !inPlace)
        throw new UsageError(`"${job.path}" would be overwritten. If that is what you want, add --in-place.`);
      const alike = writers.get(output.toLowerCase()) ?? [];
      // Two inputs that are overwritten are two files, whatever the disk does with new names.
      const other = alike.find(
        (each) => each.output === output || (job.output !== job.real && ignoresCase(dirname(output))),
      );
      if (other) throw new UsageError(`"${other.job.path}" and "${job.path}" would both go to "${output}".`);
      writers.set(output.toLowerCase(), [...alike, { job, output }]);
    }
  }
}
