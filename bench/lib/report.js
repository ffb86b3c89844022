import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export const ROOT = join(import.meta.dirname, "..");

/** A path under the scratch folder, which is inside this package so that the peers' helpers resolve. */
export function workPath(name) {
  return join(ROOT, ".work", name);
}

export function writeWork(name, text) {
  mkdirSync(dirname(workPath(name)), { recursive: true });
  writeFileSync(workPath(name), text);
  return workPath(name);
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const geometricMean = (values) => Math.exp(sum(values.map(Math.log)) / values.length);

export function progress(text) {
  process.stderr.write(process.stderr.isTTY ? `\r\x1b[K${text}` : `${text}\n`);
}

/** Prints a Markdown table, with numbers to two places. */
export function printTable(title, header, rows) {
  const line = (cells) => `| ${cells.map((cell) => (typeof cell === "number" ? cell.toFixed(2) : cell)).join(" | ")} |`;
  if (process.stderr.isTTY) progress("");
  console.log(
    [`\n### ${title}\n`, line(header), `|---${"|--:".repeat(header.length - 1)}|`, ...rows.map(line)].join("\n"),
  );
}

/** The median of what each candidate measures. Rounds are interleaved, so that drift falls on all alike. */
export function interleave(label, candidates, rounds) {
  const entries = Object.entries(candidates);
  const samples = entries.map(() => []);
  for (let round = 0; round < rounds; round++) {
    progress(`${label}: round ${round + 1} of ${rounds}`);
    for (let turn = 0; turn < entries.length; turn++) {
      const index = (turn + round) % entries.length;
      samples[index].push(entries[index][1]());
    }
  }
  return Object.fromEntries(entries.map(([name], index) => [name, median(samples[index])]));
}

export function milliseconds(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

export const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
