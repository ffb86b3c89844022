const { existsSync } = require("node:fs");
const { join } = require("node:path");

const installed = (path) => join(__dirname, "../engines/node_modules", path);

/** These exist after `npm run setup:engines`, on Linux x64. */
const engines = {
  node24: installed("node24/bin/node"),
  node10: installed("node10/bin/node"),
  hermes: installed("hermes-engine-cli/linux64-bin/hermes"),
};

/** The engine whose native behaviour is the reference: Node 24 if it is installed, else this Node. */
const reference = existsSync(engines.node24)
  ? { path: engines.node24, major: 24 }
  : { path: process.execPath, major: Number.parseInt(process.versions.node, 10) };

module.exports = { engines, reference };
