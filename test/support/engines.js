const { existsSync } = require("node:fs");
const { delimiter, join } = require("node:path");

const installed = (path) => [join(__dirname, "../engines/node_modules", path)].find(existsSync);
const onPath = (name) =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

/** Each is absent if it is not installed: by `npm run setup:engines` on Linux x64, or from Debian's packages. */
const engines = {
  node24: installed(".node24/bin/node"),
  node16: installed(".node16/bin/node"),
  node14: installed(".node14/bin/node"),
  "node14.4": installed(".node14.4/bin/node"),
  node8: installed(".node8/bin/node"),
  node12: installed(".node12/bin/node"),
  node10: installed(".node10/bin/node"),
  hermes: installed("hermes-engine-cli/linux64-bin/hermes"),
  javaScriptCore: onPath("jsc"),
  spiderMonkey: onPath("js102"),
  duktape: onPath("duk"),
  chromium: process.env.CHROMIUM ?? onPath("chromium"),
};

/** The engine whose native behaviour is the reference: Node 24 if it is installed, else this Node. */
const reference = engines.node24
  ? { path: engines.node24, major: 24 }
  : { path: process.execPath, major: Number.parseInt(process.versions.node, 10) };

module.exports = { engines, reference };
