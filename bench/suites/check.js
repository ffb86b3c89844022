import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { loadCorpus } from "../lib/corpus.js";
import { mapValues, median, printTable, progress, ROOT, sum, workPath, writeWork } from "../lib/report.js";

const cliOf = (checkout) => join(checkout, "dist/cli/bin.js");
const CLI = cliOf(join(ROOT, ".."));
const ES_CHECK = join(ROOT, "node_modules/.bin/es-check");

/** Reports the CPU time of all threads, which other programs disturb less than they do the clock's. */
const PROBE = `process.on("exit", () => require("worker_threads").isMainThread &&
  require("fs").writeSync(3, JSON.stringify(process.resourceUsage())));`;

const PARSE = `const { parse } = require("@babel/parser"), fs = require("fs"), folder = process.argv[2];
for (const file of fs.readdirSync(folder, { recursive: true }))
  if (file.endsWith(".js")) parse(fs.readFileSync(folder + "/" + file, "utf8"), { sourceType: "unambiguous", attachComment: false });`;

/** For each command, a pair of its words and the exit code that it must have. Gives the medians of interleaved rounds. */
function measure(label, commands, rounds) {
  const probe = writeWork("check/probe.cjs", PROBE);
  const samples = mapValues(commands, () => []);
  for (let round = 0; round < rounds; round++) {
    progress(`${label}: round ${round + 1} of ${rounds}`);
    for (const [name, [words, expected]] of Object.entries(commands)) {
      const began = performance.now();
      const stdio = ["ignore", "ignore", "pipe", "pipe"];
      const { status, output } = spawnSync(process.execPath, ["-r", probe, ...words], { stdio, maxBuffer: 2 ** 28 });
      const clock = performance.now() - began;
      if (status !== expected) throw new Error(`${name} ended with ${status}: ${output[2]}`);
      const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
      samples[name].push({ clock, cpu: (userCPUTime + systemCPUTime) / 1000, memory: maxRSS / 1024 });
    }
  }
  return mapValues(samples, (list) => mapValues(list[0], (_, key) => median(list.map((sample) => sample[key]))));
}

/** `baseOf` names the row that a row is compared with. */
function print(title, results, baseOf) {
  const rows = Object.entries(results).map(([name, result]) => [
    name,
    ...Object.entries(result).map(
      ([key, value]) => `${value.toFixed(0)} (${(value / results[baseOf(name)][key]).toFixed(2)})`,
    ),
  ]);
  printTable(title, ["Command", "Milliseconds", "CPU milliseconds", "Peak MB"], rows);
}

const checking = (input, targets, status) => [[CLI, "check", workPath(`check/${input}`), "--targets", targets], status];

function besidePeers(corpus, rounds) {
  const esCheck = (...flags) => [[ES_CHECK, "es2025", workPath("check/1/**/*.js"), "--module", ...flags], 0];
  const commands = {
    "@babel/parser alone": [[writeWork("check/parse.cjs", PARSE), workPath("check/1")], 0],
    "`check --targets es2025`": checking("1", "es2025", 0),
    '`check --targets "chrome 69"`': checking("1", "chrome 69", 1),
    '`check --targets "chrome >= 69"`': checking("1", "chrome >= 69", 1),
    "`es-check es2025 --checkFeatures`": esCheck("--checkFeatures", "--ignore", "Uint8ArrayFromBase64"),
    "`es-check es2025`": esCheck(),
  };
  const megabytes = (sum(corpus.map(({ code }) => code.length)) / 1e6).toFixed(1);
  print(
    `Checking ${corpus.length} files (${megabytes} MB)`,
    measure("peers", commands, rounds),
    () => "@babel/parser alone",
  );
}

function atTenTimes(corpus, rounds) {
  for (let copy = 0; copy < 10; copy++) writeCorpus(corpus, `10/${copy}`);
  const viewer = corpus.find(({ filename }) => filename.endsWith("pdf_viewer.mjs")).code;
  const body = `(function () {\n${viewer.replace(/^export \{.*/m, "")}\n})();\n`;
  writeWork("check/small.js", body.repeat(3));
  writeWork("check/large.js", body.repeat(30));
  const commands = {
    files: checking("1", "chrome 69", 1),
    "files, ten times": checking("10", "chrome 69", 1),
    "one file": checking("small.js", "chrome 69", 1),
    "one file, ten times": checking("large.js", "chrome 69", 1),
  };
  const title = `Ten times the files, and ten times a file of ${((3 * body.length) / 1e6).toFixed(1)} MB`;
  print(title, measure("growth", commands, rounds), (name) => name.replace(/,.*/, ""));
}

function withoutTargets(against, rounds) {
  const tiny = writeWork("check/tiny.js", "class A { #a; }");
  const tasks = {
    "`check`, one line": [["check", tiny], 1],
    "`transpile`, one line": [["transpile", tiny], 0],
    "`check`, the files": [["check", workPath("check/1")], 1],
    "`transpile`, the files": [["transpile", workPath("check/1"), "-d", workPath("check/out")], 0],
  };
  const commands = Object.entries(tasks).flatMap(([name, [words, status]]) => [
    [`${name}: other`, [[cliOf(against), ...words], status]],
    [name, [[CLI, ...words], status]],
  ]);
  const results = measure("without targets", Object.fromEntries(commands), rounds);
  print("Without targets, beside another checkout", results, (name) => name.replace(/(: other)?$/, ": other"));
}

function writeCorpus(corpus, folder) {
  for (const { filename, code } of corpus) writeWork(`check/${folder}/${filename.replace(/\.mjs$/, ".js")}`, code);
}

export function check({ rounds, against, only }) {
  rmSync(workPath("check"), { recursive: true, force: true });
  const corpus = loadCorpus();
  writeCorpus(corpus, "1");
  const wants = (part) => !only || only.includes(part);
  if (wants("peers")) besidePeers(corpus, rounds);
  if (wants("growth")) atTenTimes(corpus, rounds);
  if (wants("plain") && against) withoutTargets(against, rounds);
}
