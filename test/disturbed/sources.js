const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const fc = require("fast-check");
const { globSync } = require("tinyglobby");
const { transform } = require("../..");
const { program } = require("../generated/programs.js");
const { walk } = require("../generated/walks.js");

const ROOT = join(__dirname, "../..");

const FILES = {
  module: [
    "fixtures/*/*/input.mjs",
    "node_modules/lru-cache/dist/esm/index.js",
    "node_modules/hono/dist/!(cjs)/**/*.js",
    "node_modules/hono/dist/*.js",
  ],
  script: ["fixtures/*/*/input.js", "node_modules/undici/lib/**/*.js"],
};

/** The fixtures, published packages and generated programs that have something to lower. */
function sourcesOf(programs, seed) {
  const files = Object.entries(FILES).flatMap(([sourceType, globs]) =>
    globSync(globs, { cwd: ROOT })
      .sort()
      .map((name) => ({ name, sourceType, code: readFileSync(join(ROOT, name), "utf8") })),
  );
  const generated = fc
    .sample(fc.oneof(program, program, walk), { numRuns: programs, seed, unbiased: true })
    .map((source, index) => ({ ...source, name: `program ${index}` }));
  return [...files, ...generated].filter(({ code, sourceType }) => transform(code, { sourceType }).changed);
}

module.exports = { sourcesOf };
