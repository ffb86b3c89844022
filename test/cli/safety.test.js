const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { existsSync, lstatSync, truncateSync } = require("node:fs");
const { setTimeout } = require("node:timers/promises");
const { transform } = require("../..");
const { CLI, run, sandbox } = require("../support/sandbox.js");
const { BAD, BOX } = require("./samples.js");

const LOWERED = transform(BOX).code;

test.concurrent("reports every bad file in order, and still writes the good ones", async () => {
  const box = sandbox({ "src/z.js": BAD, "src/good.js": BOX, "src/a/b.js": BAD });
  const { code, stderr } = await box.cli("transpile src -d out");
  expect([code, stderr.match(/^src\S+/gm), box.list("out")]).toEqual([
    1,
    ["src/a/b.js:2:14:", "src/z.js:2:14:"],
    ["good.js"],
  ]);
  expect(stderr).toContain("> 2 |   m() { this.#missing; }");
  expect(stderr).not.toMatch(/\n\s+at /);
});

test.concurrent.each([
  ["src/a.js -o src/a.js", /--in-place/],
  ["src -d src", /--in-place/],
  ["src -d link", /--in-place/],
  ["src/a.js other/a.js -d out", /would both go to/],
  ["src other -o out.js", /would both go to/],
  ["src other", /standard output/],
  ["src/a.js src/a.js.map --extensions .js -s -d src", /overwrit/],
  ["other/a.js src/a.js -d src --in-place", /would overwrite the input/],
])("refuses transpile %s before it writes anything", async (args, message) => {
  const box = sandbox({ "src/a.js": BOX, "src/a.js.map": "{}", "other/a.js": BOX });
  box.link("link", "src");
  const before = box.list();
  expect(await box.cli(`transpile ${args}`)).toMatchObject({
    code: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
  expect([box.list(), box.read("src/a.js")]).toEqual([before, BOX]);
});

test.concurrent("--in-place overwrites each file once, through its links", async () => {
  const box = sandbox({ "src/a.js": BOX });
  box.link("src/alias.js", "a.js");
  expect(await box.cli("transpile src --in-place")).toMatchObject({ code: 0 });
  expect([box.read("src/a.js"), lstatSync(box.path("src/alias.js")).isSymbolicLink()]).toEqual([LOWERED, true]);
});

test.concurrent("does not read its output again, and gets out of symlink loops", async () => {
  const box = sandbox({ "src/a.js": BOX, "src/sub/b.js": BOX, "shared/c.js": BOX });
  for (const [name, target] of [
    ["src/sub/up", ".."],
    ["src/self", "self"],
    ["src/shared", "../shared"],
    ["shared/back", "../src"],
  ])
    box.link(name, target);
  for (const _ of [1, 2]) expect(await box.cli("transpile src -d src/out -D")).toMatchObject({ code: 0 });
  expect(box.list("src/out")).toEqual(["a.js", "shared/c.js", "sub/b.js"]);
});

test.concurrent("a write that fails leaves the old file, and nothing else", async () => {
  const box = sandbox({ "a.js": `${BOX}${"// padding\n".repeat(5000)}`, "out/a.js": "old" });
  const limited = 'trap "" XFSZ; ulimit -f 8; exec "$0" "$1" transpile a.js -d out';
  const { code, stderr } = await run("sh", ["-c", limited, process.execPath, CLI], { cwd: box.cwd });
  expect([code, stderr, box.list("out"), box.read("out/a.js")]).toEqual([
    1,
    expect.stringContaining("a.js: Cannot write"),
    ["a.js"],
    "old",
  ]);
});

test.concurrent("fails if standard output is a file that takes only a part", async () => {
  const box = sandbox({ "a.js": `${BOX}${"// padding\n".repeat(5000)}` });
  const limited = 'trap "" XFSZ; ulimit -f 8; exec "$0" "$1" transpile a.js > out.js';
  const result = await run("sh", ["-c", limited, process.execPath, CLI], { cwd: box.cwd });
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining("a.js: Cannot write the output") });
});

test.concurrent.each(["-", "/dev/stdout"])("-o %s is standard output", async (name) => {
  const box = sandbox({ "a.js": BOX });
  expect(await box.cli(`transpile a.js -o ${name}`)).toMatchObject({ code: 0, stdout: LOWERED });
  expect(box.list()).toEqual(["a.js"]);
});

test.concurrent("a forgotten input does not empty the output, but one that is named and empty does", async () => {
  const box = sandbox({ "a.js": BOX });
  expect([(await box.cli("transpile -o a.js")).code, box.read("a.js")]).toEqual([2, BOX]);
  expect([(await box.cli("transpile - -o a.js")).code, box.read("a.js")]).toEqual([0, ""]);
});

const manyFiles = (count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`src/${index}.js`, BOX]));

test.concurrent("a kill leaves only whole files", async () => {
  const box = sandbox(manyFiles(2000));
  const child = spawn(process.execPath, [CLI, "transpile", "src", "-d", "out"], { cwd: box.cwd });
  const ended = once(child, "exit");
  while (!existsSync(box.path("out/0.js"))) await setTimeout(5);
  child.kill();
  await ended;
  expect(box.list("out").filter((name) => box.read(`out/${name}`) !== LOWERED || !name.endsWith(".js"))).toEqual([]);
});

test.concurrent("workers give the same files and the same order of errors", async () => {
  // A clock on which the tree looks large enough for workers, whatever the machine.
  const clock = 'let now = 0; performance.now = () => (now += 100); require("os").availableParallelism = () => 3;';
  const box = sandbox({ ...manyFiles(300), "src/150.js": BAD, "src/98.js": BAD, "clock.cjs": clock });
  const { stderr } = await run(process.execPath, ["-r", "./clock.cjs", CLI, "transpile", "src", "-d", "out"], {
    cwd: box.cwd,
  });
  expect(stderr.match(/^src[^:]+/gm)).toEqual(["src/150.js", "src/98.js"]);
  expect(box.list("out").filter((name) => box.read(`out/${name}`) === LOWERED)).toHaveLength(298);
});

test.concurrent("takes deep generated code, and names its limits past them", async () => {
  const sum = (terms) =>
    `class A { #x = 1; sum() { return ${Array(terms).fill("this.#x").join(" + ")}; } }\nconsole.log(new A().sum());`;
  const box = sandbox({
    "deep.js": sum(20_000),
    "deeper.js": sum(60_000),
    "nested.js": `class A { #x = ${"[".repeat(1e6)}; }`,
    "large.js": BOX,
  });
  truncateSync(box.path("large.js"), 51 * 2 ** 20);
  const { code, stderr } = await box.cli("transpile . -d out");
  expect([code, box.list("out"), await box.node("out/deep.js")]).toEqual([1, ["deep.js"], "20000\n"]);
  expect(stderr).toMatch(
    /deeper\.js:1:1: .*50,000 levels.*\nlarge\.js:1:1: .*50 MB.*\nnested\.js:1:1: .*50,000 levels/,
  );
});

test.concurrent("a signal does not wait for the end of a large file", async () => {
  // It says when the file has been read, and makes the work on it endless.
  const endless = `const fs = require("fs"), read = fs.readFileSync;
    fs.readFileSync = (path, ...rest) => { if (path === "src/b.js") for (fs.writeSync(1, "busy"); ; ); return read(path, ...rest); };`;
  const box = sandbox({ "src/a.js": BOX, "src/b.js": BOX + "f();".repeat(50_000), "endless.cjs": endless });
  const child = spawn(process.execPath, ["-r", "./endless.cjs", CLI, "transpile", "src", "-d", "out"], {
    cwd: box.cwd,
    timeout: 60_000,
    killSignal: "SIGKILL",
  });
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect([await once(child, "exit"), box.list("out")]).toEqual([[null, "SIGINT"], ["a.js"]]);
});

test.concurrent.each(["transpile src -d out", "check src"])("%s names a file too big for the heap", async (args) => {
  const box = sandbox({ "src/big.js": BOX + "a;".repeat(500_000), "src/z.js": BOX });
  const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=48" };
  const { code, stderr } = await box.cli(args, { env });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^src\/big\.js: .*heap.*\n\w+ 1 file.*1 failed/)]);
});

test.concurrent("a signal does not wait for the reader of a pipe", async () => {
  const announce = `const fs = require("fs"), append = fs.appendFileSync;
    fs.appendFileSync = (...args) => (fs.writeSync(1, "writing"), append(...args));`;
  const box = sandbox({ "a.js": BOX, "announce.cjs": announce });
  await run("mkfifo", [box.path("pipe")]);
  const child = spawn(process.execPath, ["-r", "./announce.cjs", CLI, "transpile", "a.js", "-o", "pipe"], {
    cwd: box.cwd,
    timeout: 60_000,
    killSignal: "SIGKILL",
  });
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
});
