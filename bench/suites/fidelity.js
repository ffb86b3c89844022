import { parse } from "@babel/parser";
import { traverseFast } from "@babel/types";
import { loadCorpus } from "../lib/corpus.js";
import { printTable, sum } from "../lib/report.js";
import { ours } from "../lib/tools.js";

const linesOf = (text) =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);

/** The lines with no `#` in the classes that have private members. */
function classLines(code) {
  const lines = [];
  let end = 0;
  traverseFast(parse(code, { sourceType: "unambiguous" }), (node) => {
    if (node.type !== "ClassBody" || node.start < end || !node.body.some(({ key }) => key?.type === "PrivateName"))
      return;
    end = node.end;
    lines.push(...linesOf(code.slice(node.start + 1, end - 1)).filter((line) => !line.includes("#")));
  });
  return lines;
}

/** A line counts as changed if the output has fewer copies of it than the whole input has. */
function countKept(code, output) {
  const missing = new Map();
  for (const line of linesOf(code)) missing.set(line, (missing.get(line) ?? 0) + 1);
  for (const line of linesOf(output)) missing.set(line, (missing.get(line) ?? 0) - 1);
  const lines = classLines(code);
  const changed = lines.filter((line) => missing.get(line) > 0 && missing.set(line, missing.get(line) - 1));
  return { total: lines.length, kept: lines.length - changed.length };
}

export function fidelity() {
  // pdf.js is published as Babel printed it, which any printer would match.
  const corpus = loadCorpus().filter(({ filename }) => !filename.startsWith("pdfjs"));
  const counts = corpus.map(({ code }) => countKept(code, ours({ runtime: "import" })(code)));
  const [total, kept] = ["total", "kept"].map((key) => sum(counts.map((count) => count[key])));
  printTable(
    "Lines with no `#` inside lowered classes",
    ["Files", "Lines", "Percent as written"],
    [[String(corpus.length), String(total), (100 * kept) / total]],
  );
}
