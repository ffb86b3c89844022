// Which files the command line touches.
const { CLI, run, sandbox } = require("../support/sandbox.js");
const { BOX } = require("./samples.js");

const boxes = (paths) => Object.fromEntries(paths.map((path) => [path, BOX]));

const FILES = {
  main: "src/main.js",
  vendor: "src/vendor/v.js",
  ours: "src/vendor/ours/o.js",
  group: "src/app/(admin)/p.js",
  id: "src/app/[id]/p.js",
  comma: "src/a,b/p.js",
  bang: "!old/p.js",
  runes: "lib/state.svelte.js",
  runesTest: "lib/state.svelte.test.ts",
  grid: "node_modules/.pnpm/grid@1/node_modules/grid/g.js",
  own: "packages/own/dist/w.js",
};

function project() {
  const box = sandbox(boxes(Object.values(FILES)));
  box.link("src/alias", "vendor");
  box.link("node_modules/grid", ".pnpm/grid@1/node_modules/grid");
  box.link("node_modules/own", "../packages/own");
  return box;
}

const changedIn = (box) =>
  Object.keys(FILES)
    .filter((name) => box.read(FILES[name]) !== BOX)
    .join(" ");

test.concurrent.each([
  ["src !src/vendor/** !src/app", "main comma"],
  ["!**/p.js src/**/*.js src/vendor/v.js !v.js", "main ours"],
  ["src --only !src/vendor/**", "main group id comma"],
  ["src --only vendor,!ours", "vendor"],
  ["src --only alias", "vendor ours"],
  ["src --ignore vendor,app --ignore !src/vendor/ours", "main ours comma"],
  ["src --ignore !app", "group id"],
  ["src --ignore (admin),[id],src/vendor --ignore a,b", "main"],
  ["src/app/[id]/*.js src/app/(admin) !old", "group id bang"],
  ["src !(admin) !vendor", "main id comma"],
  ["src/app --only !(admin)/**", "id"],
  ["packages/*/dist", "own"],
  ["src/**.js", "main vendor ours group id comma"],
  ["--ignore src/vendor src", "main group id comma"],
  ["node_modules --ignore node_modules/grid", "own"],
  ["node_modules --only node_modules/grid", "grid"],
  ["packages node_modules --ignore **/node_modules/**/*", "own"],
  ["lib", ""],
  ["lib lib/state.svelte.js", "runes"],
  ["lib/*.svelte.js", "runes"],
  ["lib --extensions .svelte.test.ts", "runesTest"],
])("transpile %s --in-place lowers: %s", async (args, expected) => {
  const box = project();
  expect(await box.cli(`transpile ${args} --in-place`)).toMatchObject({ code: 0 });
  expect(changedIn(box)).toBe(expected);
});

test.concurrent("says what it left to Svelte, and lowers that into another folder", async () => {
  const box = project();
  box.write("lib/plain.svelte.js", "export const a = $state(1);");
  expect((await box.cli("transpile lib --in-place")).stderr).toMatch(
    /^warning: .*Svelte.*state\.svelte\.js" and 1 more/,
  );
  expect((await box.cli("transpile lib -d out")).stderr).toMatch(/^Lowered 2 files/);
});

test.concurrent.each([
  ["src !app !a,b -D", "alias/ours/o.js alias/v.js main.js vendor/ours/o.js vendor/v.js"],
  ["src --ignore alias,app --ignore a,b", "main.js vendor/ours/o.js vendor/v.js"],
  ["src/vendor --ignore ours -D", "ours/o.js v.js"],
])("transpile %s -d out writes %s", async (args, expected) => {
  const box = project();
  expect(await box.cli(`transpile ${args} -d out`)).toMatchObject({ code: 0 });
  expect(box.list("out").join(" ")).toBe(expected);
});

test.concurrent.each([
  [["!src/vendor", "--in-place"], /only excludes/],
  [["", "--in-place"], /input is empty/],
  [["src", "--ignore", "src/vendor/ours", "src/vendor/v.js", "--in-place"], /takes one word/],
  [["src/main.js", "-o", "new/"], /is a folder/],
  [["src/main.js", "-o", "new/."], /is a folder/],
  [
    ["src", "other", "-d", "src", "--ignore", "src/vendor", "--in-place"],
    /would overwrite a file in "src\/(alias|vendor)"/,
  ],
])("transpile %j is refused", async (args, message) => {
  const box = project();
  box.write("other/vendor/v.js", "other");
  expect(await box.cli(["transpile", ...args])).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect(changedIn(box)).toBe("");
});

/** Runs the command line, and gives the folders of `box` that it reads, one for each time. */
async function foldersRead(box, args) {
  const spy = `const fs = require("fs"), read = fs.readdirSync;
    fs.readdirSync = (path, ...rest) => (fs.appendFileSync("read.log", path + "\\n"), read(path, ...rest));`;
  box.write("spy.cjs", spy);
  box.write("read.log", "");
  const result = await run(process.execPath, ["-r", "./spy.cjs", CLI, ...args.split(" ")], { cwd: box.cwd });
  const paths = box.read("read.log").trim().split("\n");
  return { ...result, folders: paths.map((path) => path.slice(box.cwd.length + 1)) };
}

test.concurrent.each([
  "src --ignore data",
  "src --ignore src/data/**/*",
  "src !src/data",
  "src --only src/app",
  "src/app*/**",
])("check %s does not enter the folder that it leaves out", async (args) => {
  const box = sandbox({ "src/app/a.js": "", "src/data/deep/b.js": BOX });
  expect(await foldersRead(box, `check ${args}`)).toMatchObject({ code: 0, folders: ["src", "src/app"] });
});

test.concurrent.each(["check packages", "transpile packages/p25 -d out", "transpile packages/p25/**/*.js --in-place"])(
  "%s reads each folder of a linked workspace once",
  async (args) => {
    const box = sandbox();
    for (let index = 0; index < 26; index++) {
      box.write(`packages/p${index}/index.js`, "");
      for (let other = Math.max(0, index - 3); other < index; other++)
        box.link(`packages/p${index}/node_modules/p${other}`, `../../p${other}`);
    }
    const { code, stderr, folders } = await foldersRead(box, args);
    expect([code, folders.includes("packages/p0"), folders]).toEqual([0, true, [...new Set(folders)]]);
    expect(stderr.includes("got no output")).toBe(args.includes("-d"));
  },
);

test.concurrent.each([".", "node_modules", "node_modules/grid/a.js"])(
  "--packages finds a package in %s when node_modules is a link",
  async (input) => {
    const box = sandbox(boxes(["cache/grid/a.js", "cache/other/a.js"]));
    box.link("node_modules", "cache");
    expect(await box.cli(`transpile ${input} --packages grid --in-place`)).toMatchObject({ code: 0 });
    expect([box.read("cache/grid/a.js") === BOX, box.read("cache/other/a.js") === BOX]).toEqual([false, true]);
  },
);
