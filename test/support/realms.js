// One process for a whole test file, since starting one for each program takes far longer than running it.
const { fork } = require("node:child_process");
const { join } = require("node:path");
const { reference } = require("./engines.js");

const waiting = [];
let server;
afterAll(() => server?.kill());

function start() {
  const child = fork(join(__dirname, "realm-server.js"), {
    execPath: reference.path,
    execArgv: ["--expose-gc", "--experimental-vm-modules", "--no-warnings"],
  });
  child.on("message", ({ stdout, error }) => {
    const { resolve, reject } = waiting.shift();
    if (error === undefined) resolve(stdout);
    else reject(new Error(error));
  });
  child.on("exit", (code, signal) => {
    server = undefined;
    for (const { reject } of waiting.splice(0)) reject(new Error(`The engine ended with ${code ?? signal}.`));
  });
  return child;
}

/** What code prints in a fresh realm of the reference engine: as a module, or else as a sloppy global script. */
function runInRealm(code, { filename = "input.js", sourceType, canCompile = true } = {}) {
  server ??= start();
  server.send({ code, filename, isModule: sourceType === "module", canCompile });
  return new Promise((resolve, reject) => waiting.push({ resolve, reject }));
}

module.exports = { runInRealm };
