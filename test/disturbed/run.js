// npm run disturb -- [generated programs] [seed]
// Comments, line breaks, names and semicolons must not change what code is lowered to, and nor must the host. Only the
// standalone one judges by the text what it need not walk, so this also shows that doing so changes no plan.
const { mkdtempSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { restyle } = require("../generated/styles.js");
const { hosts } = require("../support/hosts.js");
const { canonical } = require("./canonical.js");
const { sourcesOf } = require("./sources.js");

/** With parentheses as nodes, as in the standalone host, temporaries are numbered in the same order. */
const OPTIONS = { standalone: {}, babel: { parserOpts: { createParenthesizedExpressions: true } } };

const STYLES = ["renamed", "withoutSemicolons", "commented"];

/** Gives nothing if that makes it another program, as it does to drop the semicolon of a field called `get`. */
function disturb(code, sourceType, seed) {
  try {
    const disturbed = restyle(code, sourceType, { styles: STYLES, seed }).code;
    return canonical(disturbed, sourceType) === canonical(code, sourceType) ? disturbed : undefined;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** Gives the texts that show a difference, `"skipped"` if the disturbance changed the program, or nothing. */
function compare({ code, sourceType }, seed) {
  const disturbed = disturb(code, sourceType, seed);
  if (disturbed === undefined) return "skipped";
  const lower = (host, text) => {
    try {
      return canonical(hosts[host](text, { sourceType, ...OPTIONS[host] }), sourceType);
    } catch (error) {
      return `${host} gave ${error.message}`;
    }
  };
  const texts = {
    before: lower("standalone", code),
    after: lower("standalone", disturbed),
    babel: lower("babel", disturbed),
  };
  return texts.before === texts.after && texts.after === texts.babel ? undefined : { ...texts, code, disturbed };
}

function main([programs = 200, seed = 1]) {
  // The Babel host warns of direct evals.
  console.warn = () => {};
  const counts = { passed: 0, skipped: 0, failed: 0 };
  sourcesOf(programs, seed).forEach((source, index) => {
    const outcome = compare(source, seed * 1000 + index);
    counts[outcome === undefined ? "passed" : outcome === "skipped" ? outcome : "failed"]++;
    if (typeof outcome !== "object") return;
    const folder = mkdtempSync(join(tmpdir(), "disturbed-"));
    for (const [name, text] of Object.entries(outcome)) writeFileSync(join(folder, `${name}.js`), text);
    console.log(`${source.name} differs: see ${folder}`);
  });
  console.log(`${counts.passed} passed, ${counts.skipped} skipped, ${counts.failed} failed`);
  return Number(counts.failed > 0);
}

process.exitCode = main(process.argv.slice(2).map(Number));
