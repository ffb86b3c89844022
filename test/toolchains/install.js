// Puts the built package among the tools. It is a copy, as they would treat a linked package as the user's own code.
const { cpSync, mkdirSync, rmSync, symlinkSync } = require("node:fs");
const { dirname, join } = require("node:path");

function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  rmSync(path, { force: true });
  symlinkSync(target, path);
}

function into(modules, checkout = join(__dirname, "../..")) {
  const { name, bin, dependencies, files } = require(join(checkout, "package.json"));
  const installed = join(modules, name);
  rmSync(installed, { recursive: true, force: true });
  for (const part of ["package.json", ...files])
    cpSync(join(checkout, part), join(installed, part), { recursive: true });
  for (const [command, file] of Object.entries(bin)) link(join(installed, file), join(modules, ".bin", command));
  // The tools may have other versions of these.
  for (const each of Object.keys(dependencies))
    link(join(checkout, "node_modules", each), join(installed, "node_modules", each));
}

module.exports = Object.assign(() => into(join(__dirname, "node_modules")), { into });
