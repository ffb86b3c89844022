// Puts the built package among the tools. It is a copy, as they would treat a linked package as the user's own code.
const { cpSync, rmSync } = require("node:fs");
const { join } = require("node:path");

module.exports = () => {
  const installed = join(__dirname, "node_modules/babel-plugin-downlevel-private");
  rmSync(installed, { recursive: true, force: true });
  for (const part of ["package.json", "dist", "runtime"])
    cpSync(join(__dirname, "../..", part), join(installed, part), { recursive: true });
};
