const { existsSync, readFileSync } = require("node:fs");
const { basename, dirname, join } = require("node:path");
const { globSync } = require("tinyglobby");
const { outputOf, ROOT, RUN_SCRIPT, sandbox } = require("./sandbox.js");

const FOLDER = join(ROOT, "fixtures");

const fixtures = globSync("*/*/input.{js,mjs}", { cwd: FOLDER })
  .sort()
  .map((input) => {
    const path = (name) => join(FOLDER, dirname(input), name);
    const filename = basename(input);
    return {
      name: dirname(input),
      path,
      filename,
      sourceType: filename.endsWith(".mjs") ? "module" : "script",
      source: readFileSync(path(filename), "utf8"),
      ...(existsSync(path("options.json")) && JSON.parse(readFileSync(path("options.json"), "utf8"))),
    };
  });

/** What a fixture's code prints: a module as a module, and anything else as a sloppy global script. */
function runFixture({ filename, sourceType }, code, node, flags = []) {
  const file = sandbox({ [filename]: code }).path(filename);
  return outputOf(node, ["--expose-gc", ...flags, ...(sourceType === "module" ? [] : [RUN_SCRIPT]), file]);
}

module.exports = { fixtures, runFixture };
