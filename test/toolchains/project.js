const { readFileSync } = require("node:fs");
const { delimiter, join } = require("node:path");
const { CLI, run, sandbox } = require("../support/sandbox.js");

const MODULES = join(__dirname, "node_modules");

// Outside the checkout, whose tsconfig.json and Babel config the tools would find.
const root = sandbox({ "package.json": "{}" });
root.link("node_modules", MODULES);
root.link("bin/downlevel-private", CLI);
// An older version, installed under an alias, can take a command's name in node_modules/.bin.
for (const name of ["esbuild", "rolldown", "rollup", "vite", "webpack"]) {
  const { bin } = JSON.parse(readFileSync(join(MODULES, name, "package.json"), "utf8"));
  root.link(`bin/${name}`, join(MODULES, name, bin[name] ?? bin));
}

/** A folder with these files, from which the tools and this package can be imported. */
const project = (files) => sandbox(files, root.cwd);

function runTool(command, args, cwd, timeout = 120_000) {
  const PATH = [root.path("bin"), join(__dirname, "bin"), join(MODULES, ".bin"), process.env.PATH].join(delimiter);
  // The tools must not take this for a run of their own tests.
  const { NODE_ENV, JEST_WORKER_ID, ...inherited } = process.env;
  return run(command, args, { cwd, timeout, env: { ...inherited, PATH, MODULES, NO_COLOR: "1" } });
}

module.exports = { project, runTool };
