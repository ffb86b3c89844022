import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { parse } from "@babel/parser";
import { loadCorpus } from "../lib/corpus.js";
import { interleave, mapValues, milliseconds, printTable, ROOT, sum, workPath, writeWork } from "../lib/report.js";
import { BABEL_PLUGINS, ours, oursInBabel, peers } from "../lib/tools.js";

export const CLI = join(ROOT, "../dist/cli/bin.js");

function printTimes(title, times, baseline) {
  const rows = Object.entries(times).map(([name, time]) => [name, time.toFixed(0), times[baseline] / time]);
  printTable(title, ["Tool", "Milliseconds", `Speed as a multiple of ${baseline}'s`], rows);
}

function warm(corpus, rounds) {
  const tools = {
    "`transform()`": ours(),
    "`transform()` with maps": ours({ sourceMaps: true }),
    "our Babel plugin": oursInBabel,
    ...peers,
    "the parser alone": (code) => parse(code, { sourceType: "unambiguous" }),
  };
  const candidates = mapValues(tools, (tool) => () => milliseconds(() => corpus.map(({ code }) => tool(code))));
  interleave("compile, warming up", candidates, 4);
  const megabytes = (sum(corpus.map(({ code }) => code.length)) / 1e6).toFixed(1);
  printTimes(
    `Compiling ${corpus.length} files (${megabytes} MB), warm`,
    interleave("compile", candidates, 2 * rounds + 1),
    "Babel",
  );
}

function wholeCommand(corpus, rounds) {
  for (const { filename, code } of corpus) writeWork(`tree/${filename}`, code);
  const config = writeWork(
    "babel.json",
    JSON.stringify({ sourceType: "unambiguous", compact: false, plugins: BABEL_PLUGINS }),
  );
  const commands = {
    "downlevel-private": [CLI, "transpile"],
    "@babel/cli": [join(ROOT, "node_modules/@babel/cli/bin/babel.js"), "--config-file", config],
  };
  const candidates = mapValues(commands, (command) => () => {
    rmSync(workPath("tree-out"), { recursive: true, force: true });
    return milliseconds(() =>
      execFileSync(process.execPath, [...command, workPath("tree"), "-d", workPath("tree-out"), "--quiet"]),
    );
  });
  printTimes("The whole command on the same files", interleave("command", candidates, rounds), "@babel/cli");
}

export function compile({ rounds }) {
  const corpus = loadCorpus();
  warm(corpus, rounds);
  wholeCommand(corpus, rounds);
}
