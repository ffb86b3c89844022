// Runs the real Windows build of Node under Wine, on the drives C: and D:. The checkout is on Z:.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { closeSync, openSync, realpathSync } = require("node:fs");
const { join, relative } = require("node:path");
const { CLI, sandbox } = require("../support/sandbox.js");
const { ENV, NODE, PREFIX } = require("./prefix.js");

const windowsPath = (letter, path) => `${letter}:\\${path.replace(/^\//, "").replaceAll("/", "\\")}`;
const onZ = (path) => windowsPath("Z", path);

/** Starts Node. Under Wine it cannot open a Unix pipe, so its output goes through files. */
function start(args, cwd) {
  const streams = sandbox({ in: "" });
  const stdio = [
    ["in", "r"],
    ["out", "w"],
    ["err", "w"],
  ].map(([name, flags]) => openSync(streams.path(name), flags));
  const child = spawn("wine", [NODE, ...args], { cwd, stdio, env: ENV });
  for (const descriptor of stdio) closeSync(descriptor);
  // Debian's launcher remarks on the 32-bit half of Wine, which is not needed.
  const stderr = () => streams.read("err").replace(/^it looks like wine32 is missing.*?install wine32\S*\n/s, "");
  const ended = once(child, "exit").then(([code]) => ({ code, stdout: streams.read("out"), stderr: stderr() }));
  return { child, stderr, ended };
}

/** A sandbox on a drive. `at(name)` is how Windows spells one of its paths. */
function onDrive(letter, files) {
  const drive = realpathSync(join(PREFIX, "dosdevices", `${letter.toLowerCase()}:`));
  const box = sandbox(files, drive);
  return {
    ...box,
    at: (name = "") => windowsPath(letter, relative(drive, box.path(name))),
    start: (...args) => start(args, box.cwd),
    node: (...args) => start(args, box.cwd).ended,
    cli: (...args) => start([onZ(CLI), ...args], box.cwd).ended,
  };
}

module.exports = { WINDOWS_CLI: onZ(CLI), onDrive, onZ };
