const { execFile } = require("node:child_process");
const {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} = require("node:fs");
const { tmpdir } = require("node:os");
const { dirname, join } = require("node:path");

const ROOT = join(__dirname, "../..");
const CLI = join(ROOT, "dist/cli/bin.js");
const RUN_SCRIPT = join(__dirname, "run-script.js");

const folders = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** Gives the exit code and output of a program, and never rejects. */
function run(command, args, { input = "", ...options } = {}) {
  return new Promise((resolve) => {
    const child = execFile(command, args, { maxBuffer: 2 ** 28, ...options }, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
    child.stdin.on("error", () => {}).end(input);
  });
}

/** What a program prints. It must succeed. */
async function outputOf(command, args, options) {
  const { code, stdout, stderr } = await run(command, args, options);
  if (code !== 0) throw new Error(`${args.join(" ")} ended with ${code}:\n${stdout}${stderr}`);
  return stdout;
}

/** A temporary folder with these files. It goes when the test file ends. */
function sandbox(files = {}, parent = tmpdir()) {
  const cwd = realpathSync(mkdtempSync(join(parent, "downlevel-private-")));
  folders.push(cwd);
  const path = (name) => join(cwd, name);
  const prepared = (name) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    return path(name);
  };
  const box = {
    cwd,
    path,
    write: (name, data) => writeFileSync(prepared(name), data),
    read: (name, encoding = "utf8") => readFileSync(path(name), encoding),
    link: (name, target) => symlinkSync(target, prepared(name)),
    list: (name = ".") =>
      readdirSync(path(name), { recursive: true, withFileTypes: true })
        .filter((entry) => !entry.isDirectory())
        .map((entry) => join(entry.parentPath, entry.name).slice(path(name).length + 1))
        .sort(),
    /** Makes this package, and any others named, importable from the folder. */
    install(...names) {
      box.link("node_modules/babel-plugin-downlevel-private", ROOT);
      for (const name of names) box.link(`node_modules/${name}`, join(ROOT, "node_modules", name));
      return box;
    },
    node: (...args) => outputOf(process.execPath, args, { cwd }),
    cli: (args, options) =>
      run(process.execPath, [CLI, ...(Array.isArray(args) ? args : args.split(" "))], { cwd, ...options }),
  };
  for (const [name, data] of Object.entries(files)) box.write(name, data);
  return box;
}

module.exports = { CLI, ROOT, RUN_SCRIPT, outputOf, run, sandbox };
