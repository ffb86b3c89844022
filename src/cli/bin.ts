#!/usr/bin/env node
// An old Node must be able to parse this file, so the command itself loads after the check.
try {
  require("../common/supported-node.js");
} catch (error) {
  process.stderr.write(`error: ${(error as Error).message}\n`);
  process.exit(1);
}

(require("./main.js") as typeof import("./main.js")).start();
