/** Pairs each input with its output, and refuses a plan that would lose a file, before anything is written. */
import { join } from "node:path";
import { isPage } from "../pages/is-page.js";
import { type Command, UsageError } from "./arguments.js";
import { realLocation, statOf } from "./files.js";
import { findInputs, type InputFile } from "./inputs.js";

export interface FileJob extends InputFile {
  /** With links resolved. Absent for standard output, and for `check`. */
  output?: string;
  /** Where the source map goes, if it is a file. */
  mapOutput?: string;
}

export interface JobList {
  jobs: FileJob[];
  /** Set if no file is to be lowered or checked: the files that were passed over. */
  allSkipped?: InputFile[];
}

export function planJobs(command: Command, lenient = false): JobList {
  const { outFile, outDir, inPlace } = command;
  const found = findInputs(command, lenient);
  const wanted = found.filter((file) => file.isSource || file.problem || command.copyFiles);
  const allSkipped = found.some((file) => file.isSource || file.problem) ? undefined : found;
  if (command.name === "check") return { jobs: unique(wanted, ({ real }) => real), allSkipped };

  const known = new Map<string, string>();
  const withOutput = (file: InputFile): FileJob => {
    const output = outDir ? join(outDir, file.relative) : (outFile ?? (inPlace ? file.path : undefined));
    if (output === undefined || file.problem) return file;
    const real = realLocation(output, known);
    const hasMapFile = command.options.sourceMaps === true && file.isSource && !isPage(file.relative);
    return { ...file, output: real, mapOutput: hasMapFile ? realLocation(`${real}.map`, known) : undefined };
  };
  const all = unique(wanted.map(withOutput), ({ real, output }) => `${real}\0${output}`);
  // A source's own map is composed, or copied along with it.
  const mapsOfSources = new Set(all.flatMap(({ real, mapOutput }) => (mapOutput ? [`${real}.map\0${mapOutput}`] : [])));
  const jobs = all.filter(({ real, output }) => !mapsOfSources.has(`${real}\0${output}`));

  if (!outDir && !(inPlace && !outFile)) checkSingleOutput(command, jobs);
  if (outDir && statOf(outDir)?.isDirectory() === false) throw new UsageError(`--out-dir "${outDir}" is a file.`);
  checkCollisions(jobs, found, inPlace);
  return { jobs, allSkipped };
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
  if (outFile && statOf(outFile)?.isDirectory())
    throw new UsageError(`--out-file "${outFile}" is a folder. Use --out-dir.`);
}

function checkCollisions(jobs: FileJob[], found: InputFile[], inPlace: boolean): void {
  const read = new Set(jobs.map(({ real }) => real));
  // A file that was left out is still the user's, unless it is what an earlier run wrote for --out-file.
  const inputs = new Map(
    found.filter((file) => read.has(file.real) || jobs.length > 1).map((file) => [file.real, file]),
  );
  const writers = new Map<string, FileJob>();
  for (const job of jobs) {
    for (const output of [job.output, job.mapOutput]) {
      if (output === undefined) continue;
      const [input, other] = [inputs.get(output), writers.get(output)];
      if (input && job.output !== job.real)
        throw new UsageError(`The output of "${job.path}" would overwrite the input "${input.path}".`);
      if (input && !inPlace)
        throw new UsageError(`"${job.path}" would be overwritten. If that is what you want, add --in-place.`);
      if (other) throw new UsageError(`"${other.path}" and "${job.path}" would both go to "${output}".`);
      writers.set(output, job);
    }
  }
}
