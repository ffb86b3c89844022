// Runs files as global scripts of one realm, which `node file.js` does not. Old engines load this too.
// biome-ignore-all lint/style/useNodejsImportProtocol: Node 10 has no such protocol
const { readFileSync } = require("fs");
const { runInThisContext } = require("vm");

for (const filename of process.argv.slice(2)) runInThisContext(readFileSync(filename, "utf8"), { filename });
