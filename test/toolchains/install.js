// Puts the built package among the tools. It is a copy, as they would treat a linked package as the user's own code.
const { cpSync, mkdirSync, rmSync, symlinkSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { bin, dependencies, files } = require("../../package.json");

module.exports = () => {
  const installed = join(__dirname, "node_modules/babel-plugin-downlevel-private");
  rmSync(installed, { recursive: true, force: true });
  for (const part of ["package.json", ...files])
    cpSync(join(__dirname, "../..", part), join(installed, part), { recursive: true });
  const command = join(__dirname, "node_modules/.bin/downlevel-private");
  rmSync(command, { force: true });
  symlinkSync(join(installed, bin["downlevel-private"]), command);
  // The tools may have other versions of these.
  for (const name of Object.keys(dependencies)) {
    const link = join(installed, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(__dirname, "../../node_modules", name), link);
  }
};
