const { setTimeout } = require("node:timers/promises");
const { transform } = require("../..");
const { BOX } = require("../cli/samples.js");
const { WINDOWS_CLI, onDrive } = require("./wine.js");

const LOWERED = transform(BOX).code;
const MAP = '{"version":3,"sources":["a.ts"],"names":[],"mappings":"AAAA"}';
const FILES = {
  main: "src/main.js",
  vendor: "src/Vendor/v.js",
  group: "src/app/(admin)/p.js",
  id: "src/app/[id]/p.js",
  x86: "Program Files (x86)/lib/p.js",
  grid: "node_modules/@acme/grid/g.js",
  other: "node_modules/other/o.js",
};
const project = (letter = "C") => onDrive(letter, Object.fromEntries(Object.values(FILES).map((path) => [path, BOX])));
const changedIn = (box) =>
  Object.keys(FILES)
    .filter((name) => box.read(FILES[name]) === LOWERED)
    .join(" ");

test.concurrent.each([
  ["backslashes", () => [".\\src\\**\\*.js", "!src\\app\\(admin)", "--ignore", "app\\[id]\\"], "main vendor"],
  [
    "absolute globs",
    (at) => [at("src/**"), at("Program Files (x86)/*/*.js"), "--ignore", at("src/app/*")],
    "main vendor x86",
  ],
  [
    "another case",
    (at) => ["src", at("SRC").toLowerCase(), "--ignore", "vENDOR", "--only", "!SRC/APP/(ADMIN)/*.JS"],
    "main id",
  ],
  ["the prefix of long paths", (at) => [`\\\\?\\${at("src")}`, "--ignore", at("src/app")], "main vendor"],
  ["single quotes", () => ["'src/**'", "--ignore='app'", "'!**/main.js'"], "vendor"],
  ["--packages", () => ["node_modules", "--packages", "@acme/grid"], "grid"],
])("in place, with %s", async (_, argsFor, expected) => {
  const box = project();
  const { code, stderr } = await box.cli("transpile", ...argsFor(box.at), "--in-place");
  const count = expected.split(" ").length;
  expect([stderr, code, changedIn(box)]).toEqual([expect.stringMatching(`^Lowered ${count} files?, 0 `), 0, expected]);
});

test.concurrent("a map on a second drive leads to its source", async () => {
  const thrower = "class A {\n  #x() { throw new Error(); }\n  constructor() { this.#x(); }\n}\nnew A();\n";
  const from = onDrive("D", { "src/a b.js": thrower, "src/b.js": BOX, "src/b.js.map": MAP, "src/old/c.js": BOX });
  const to = onDrive("C");
  const args = [from.at("src"), "--ignore", from.at("src/old"), "-d", "out", "-s"];
  expect(await to.cli("transpile", ...args)).toMatchObject({ code: 0 });
  expect(to.list("out")).toEqual(["a b.js", "a b.js.map", "b.js", "b.js.map"]);
  expect(JSON.parse(to.read("out/b.js.map")).sources).toEqual([`file:///${from.at("src/a.ts").replaceAll("\\", "/")}`]);
  expect((await to.node("--enable-source-maps", "out\\a b.js")).stderr).toContain(`${from.at("src/a b.js")}:2:`);
});

test.concurrent("check names a file and its package, on a second drive too", async () => {
  const box = project("D");
  const { code, stdout, stderr } = await onDrive("C").cli("check", box.at("node_modules/@acme"));
  expect([code, stdout, stderr]).toEqual([
    1,
    expect.stringContaining(`${box.at(FILES.grid)}:2:3: #value`),
    expect.stringMatching(/^ +@acme\/grid\b/m),
  ]);
});

test.concurrent.each([
  [["one\\a.js", "-o", "ONE\\A.JS"], /--in-place/],
  [["one", "-d", "One"], /--in-place/],
  [["one", "two", "-d", "out"], /would both go to/],
  [["one\\a.js", "-o", "lib\\"], /is a folder/],
])("transpile %j is refused", async (args, message) => {
  const box = onDrive("C", { "one/a.js": BOX, "two/A.js": BOX });
  expect(await box.cli("transpile", ...args)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect([box.list(), box.read("one/a.js")]).toEqual([["one/a.js", "two/A.js"], BOX]);
});

test.concurrent("NUL is a device, and gets no map beside it", async () => {
  const box = onDrive("C", { "a.js": BOX });
  expect(await box.cli("transpile", "a.js", "-s", "-o", "nul")).toMatchObject({ code: 0 });
  expect(box.list()).toEqual(["a.js"]);
});

test.concurrent("a read-only file is replaced under the name that it had, and stays read-only", async () => {
  const box = onDrive("C", { "Box.js": BOX });
  const script = `fs.chmodSync("Box.js", 0o444);
    child_process.spawnSync(process.execPath, [process.argv[1], "transpile", "box.js", "--in-place"], { stdio: "ignore" });
    fs.statSync("Box.js").mode & 0o222`;
  expect((await box.node("-p", script, WINDOWS_CLI)).stdout).toBe("0\n");
  expect([box.list(), box.read("Box.js")]).toEqual([["Box.js"], LOWERED]);
});

describe("while a file is open, Windows refuses to replace it", () => {
  /** Holds `a.js` open, until it has been refused so many times. */
  const holder = (refusals) => `const fs = require("fs"), rename = fs.renameSync, held = fs.openSync("a.js", "r");
    let refused = 0;
    fs.renameSync = (...paths) => {
      try { rename(...paths); } catch (error) { if (++refused === ${refusals}) fs.closeSync(held); throw error; }
    };
    process.on("exit", () => console.log(refused));`;
  const lowerHeld = (box) => box.node("-r", ".\\hold.cjs", WINDOWS_CLI, "transpile", "a.js", "--in-place", "-s");

  test.concurrent("for a moment", async () => {
    const box = onDrive("C", { "a.js": BOX, "a.js.map": MAP, "hold.cjs": holder(3) });
    expect(await lowerHeld(box)).toMatchObject({ code: 0, stdout: "3\n" });
    expect([box.read("a.js"), box.list()]).toEqual([LOWERED, ["a.js", "a.js.map", "hold.cjs"]]);
  });

  test.concurrent("for good, and then its map stays too", async () => {
    const box = onDrive("C", { "a.js": BOX, "a.js.map": MAP, "hold.cjs": holder(Infinity) });
    expect(await lowerHeld(box)).toMatchObject({ code: 1, stderr: expect.stringContaining("has it open") });
    expect([box.read("a.js"), box.read("a.js.map"), box.list().length]).toEqual([BOX, MAP, 3]);
  });
});

test.concurrent("--watch rebuilds onto a second drive, also after its folder is made again", async () => {
  // Without the timer that looks for changes, so that only events can pass the test. Wine reports those of a folder
  // only if each one on the way has been read, so the input lies right in the working folder.
  const eventsOnly = "const real = setTimeout; setTimeout = (run, ms) => real(run, ms >= 1000 ? 1e9 : ms);";
  const [box, out] = [onDrive("C", { "dist/esm/a.js": BOX, "events.cjs": eventsOnly }), onDrive("D")];
  const { child, stderr, ended } = box.start(
    "-r",
    ".\\events.cjs",
    WINDOWS_CLI,
    "transpile",
    ".\\DIST",
    "-wd",
    out.at(),
  );
  const until = async (holds) => {
    for (let tries = 0; !holds(); tries++) {
      if (tries > 1200 || child.exitCode !== null) throw new Error(`Still waiting for ${holds}:\n${stderr()}`);
      await setTimeout(50);
    }
  };
  const save = async (name, word) => {
    box.write(`dist/esm/${name}`, BOX.replace("1", `"${word}"`));
    await until(() => out.list().includes(`esm/${name}`) && out.read(`esm/${name}`).includes(word));
    expect(out.read(`esm/${name}`)).not.toContain("this.#");
  };
  try {
    await until(() => stderr().includes("Watching"));
    await save("a.js", "saved");
    await save("new/b.js", "added");
    // From within Windows, where a handle on one of these folders would be in the way.
    expect(await box.node("-e", 'fs.rmSync("dist", { recursive: true })')).toMatchObject({ code: 0 });
    await save("a.js", "made again");
    await save("a.js", "saved again");
  } finally {
    child.kill();
    await ended;
  }
});
