const { chmodSync, statSync } = require("node:fs");
const { transform } = require("../..");
const { CLI, run, sandbox } = require("../support/sandbox.js");
const { BOX, PLAIN } = require("./samples.js");

const LOWERED = transform(BOX).code;
const TREE = {
  "src/a.js": BOX,
  "src/deep/b.mjs": BOX,
  "src/deep/b.test.js": BOX,
  "src/plain.cjs": PLAIN,
  "src/c.ts": BOX,
  "src/.data.json": "{}",
};

test.concurrent("reads standard input or a file, and keeps its summary off standard output", async () => {
  const box = sandbox({ "a.js": BOX });
  expect(await box.cli("transpile", { input: BOX })).toEqual({
    code: 0,
    stdout: LOWERED,
    stderr: expect.stringMatching(/^Lowered 1 file, 0 unchanged \(.*\)\n$/),
  });
  expect(await box.cli("transpile a.js -q")).toEqual({ code: 0, stdout: LOWERED, stderr: "" });
  expect((await box.cli("transpile -f a.ts", { input: "class A { #x: number; }" })).code).toBe(0);
  await box.cli("transpile a.js -o new/b.js");
  expect(await box.node("new/b.js")).toBe("1\n");
});

test.concurrent.each([
  ["src", "a.js c.ts deep/b.mjs deep/b.test.js plain.cjs"],
  ["src -D", ".data.json a.js c.ts deep/b.mjs deep/b.test.js plain.cjs"],
  ["src/deep/b.mjs src/a.js src/a.js", "a.js b.mjs"],
  ["src/**/*.{js,mjs}", "a.js deep/b.mjs deep/b.test.js"],
  ["./src/*.js", "a.js"],
  ["src --ignore *.test.js,src/c.ts", "a.js deep/b.mjs plain.cjs"],
  ["src --ignore deep --ignore **/*.{ts,cjs}", "a.js"],
  ["src --only src/deep", "deep/b.mjs deep/b.test.js"],
  ["src --extensions mjs,.cjs", "deep/b.mjs plain.cjs"],
  ["-s src/a.js", "a.js a.js.map"],
  ["src/a.js -qs", "a.js a.js.map"],
  ["src/a.js --source-maps inline", "a.js"],
])("transpile %s writes %s", async (args, expected) => {
  const box = sandbox(TREE);
  expect(await box.cli(`transpile ${args} -d out`)).toMatchObject({ code: 0 });
  expect(box.list("out").join(" ")).toBe(expected);
});

test.concurrent("keeps modes, and copies a file with nothing to lower byte for byte", async () => {
  const latin1 = Buffer.from("// caf\xe9 #fff class\n", "latin1");
  const box = sandbox({ "src/run.js": `#!/usr/bin/env node\n${BOX}`, "src/old.js": latin1 });
  chmodSync(box.path("src/run.js"), 0o775);
  chmodSync(box.path("src/old.js"), 0o600);
  await box.cli("transpile src -d out");
  expect(["run.js", "old.js"].map((name) => statSync(box.path(`out/${name}`)).mode & 0o777)).toEqual([0o775, 0o600]);
  expect(box.read("out/old.js", null)).toEqual(latin1);
  expect(await box.node("out/run.js")).toBe("1\n");
});

test.concurrent("reads a pipe once, and takes joined flags", async () => {
  const box = sandbox();
  await run("sh", ["-c", 'echo "plain();" | "$0" "$1" transpile /dev/stdin -so out.js', process.execPath, CLI], {
    cwd: box.cwd,
  });
  expect(box.read("out.js")).toBe("plain();\n");
});

test.concurrent("passes on the lowering's options", async () => {
  const source = `${BOX}class Open { a = 1; }`;
  const { stdout } = await sandbox().cli(
    "transpile --storage symbol --class-fields all --runtime import --source-type module",
    { input: source },
  );
  expect(stdout).toBe(
    transform(source, { storage: "symbol", classFields: "all", runtime: "import", sourceType: "module" }).code,
  );
});

test.concurrent("imports the helpers in a package of modules, even into a file with no module syntax", async () => {
  const box = sandbox({ "package.json": '{ "type": "module" }', "a.js": BOX }).install();
  await box.cli("transpile a.js -o b.js --runtime import");
  expect(await box.node("b.js")).toBe("1\n");
});

test.concurrent.each([
  ["lower", /no command "lower"/],
  ["transpile --loose", /Unknown option '--loose'/],
  ["transpile missing.js", /no file or folder "missing\.js"/],
  ["transpile src/*.vue -d out", /No file matches/],
  ["transpile src/a.js -o", /argument missing/],
  ["transpile src/a.js --storage map", /weakmap, adaptive, symbol/],
  ["transpile src -o a.js -d out", /not both/],
  ["transpile src -D", /needs --out-dir/],
  ["transpile src --watch", /needs --out-file or --out-dir/],
  ["check src -d out", /option of transpile/],
])("%s is bad usage", async (args, message) => {
  const { code, stdout, stderr } = await sandbox(TREE).cli(args);
  expect([code, stdout, stderr]).toEqual([2, "", expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test.concurrent("has help and a version", async () => {
  const box = sandbox();
  expect(await box.cli("--help")).toMatchObject({ code: 0, stdout: expect.stringContaining("Examples:") });
  expect((await box.cli("--version")).stdout).toBe(`${require("../../package.json").version}\n`);
});

test.concurrent("ends quietly when its reader has gone", async () => {
  const box = sandbox({ "big.js": `${BOX}${"// padding\n".repeat(50_000)}` });
  const { stdout, stderr } = await run("sh", ["-c", '"$0" "$1" transpile big.js | head -c 5', process.execPath, CLI], {
    cwd: box.cwd,
  });
  expect([stdout, stderr]).toEqual(["const", ""]);
});

test.concurrent("on a terminal, shows progress and colours errors unless NO_COLOR is set", async () => {
  // A terminal, and a clock on which any run is a long one.
  const terminal = "process.stderr.isTTY = true; let now = 0; performance.now = () => (now += 300);";
  const box = sandbox({ "terminal.cjs": terminal, "src/a.js": BOX, "src/b.js": "this.#x" });
  const stderrWith = async (env) =>
    (await run(process.execPath, ["-r", "./terminal.cjs", CLI, "check", "src"], { cwd: box.cwd, env })).stderr;
  expect(await stderrWith({})).toContain("\x1b[31msrc/b.js:1:6");
  const plain = await stderrWith({ NO_COLOR: "1" });
  expect(plain).toContain("\r2 of 2 files");
  expect(plain).not.toContain("\x1b");
});
