// A file and its map change together, and stay their owner's.
const { chmodSync, chownSync, linkSync, statSync } = require("node:fs");
const { CLI, run, sandbox } = require("../support/sandbox.js");
const { BOX } = require("./samples.js");

const MAP = '{"version":3,"sources":["a.ts"],"names":[],"mappings":"AAAA"}';
const NOBODY = 65534;

/** Lowers `a.js` in place, after `setUp` has run in the process. */
function lowerAfter(box, setUp) {
  const preload = sandbox({ "set-up.cjs": `const fs = require("fs");\n${setUp}` }).path("set-up.cjs");
  return run(process.execPath, ["-r", preload, CLI, "transpile", "a.js", "--in-place", "-s"], { cwd: box.cwd });
}

const failingRename = (name, code, times) => `const rename = fs.renameSync;
  let left = ${times};
  fs.renameSync = (from, dest) => {
    if (dest.endsWith("${name}") && left-- > 0) throw Object.assign(new Error("${code}: no, rename"), { code: "${code}", dest });
    rename(from, dest);
  };`;

const contentsOf = (box) => Object.fromEntries(box.list().map((name) => [name, box.read(name)]));

test.concurrent.each([
  ["a.js", { "a.js": BOX, "a.js.map": MAP }],
  ["a.js", { "a.js": BOX }],
  ["a.js.map", { "a.js": BOX, "a.js.map": MAP }],
])("if %s cannot be replaced, nothing is", async (name, files) => {
  const box = sandbox(files);
  const { code, stderr } = await lowerAfter(box, failingRename(name, "EPERM", Infinity));
  expect([code, stderr, contentsOf(box)]).toEqual([1, expect.stringContaining(`${name}: no (EPERM)`), files]);
});

test.concurrent("a rename that fails for a moment is tried again", async () => {
  const box = sandbox({ "a.js": BOX, "a.js.map": MAP });
  expect(await lowerAfter(box, failingRename("a.js", "EBUSY", 3))).toMatchObject({ code: 0 });
  expect([box.list(), box.read("a.js").includes("this.#")]).toEqual([["a.js", "a.js.map"], false]);
});

const ownerOf = (box, name) => {
  const { uid, gid, mode } = statSync(box.path(name));
  return `${uid}:${gid} ${(mode & 0o7777).toString(8)}`;
};

(process.getuid() === 0 ? describe : describe.skip)("a file of another user (needs root)", () => {
  function ofNobody(files) {
    const box = sandbox(files);
    for (const name of Object.keys(files)) chownSync(box.path(name), NOBODY, NOBODY);
    return box;
  }
  const WITHOUT_CHOWN = 'fs.chownSync = () => { throw new Error("EPERM"); };';

  test.concurrent("stays theirs, and a new map is theirs too", async () => {
    const box = ofNobody({ "a.js": BOX });
    chmodSync(box.path("a.js"), 0o4750);
    await lowerAfter(box, "");
    expect([ownerOf(box, "a.js"), ownerOf(box, "a.js.map")]).toEqual(["65534:65534 4750", "65534:65534 640"]);
  });

  test.concurrent("is written to, where no new file can be given away", async () => {
    const box = ofNobody({ "a.js": BOX, "a.js.map": MAP });
    expect(await lowerAfter(box, WITHOUT_CHOWN)).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/^Lowered 1/),
    });
    expect(box.list().map((name) => statSync(box.path(name)).uid)).toEqual([NOBODY, NOBODY]);
    expect(box.read("a.js")).not.toContain("this.#");
  });

  test.concurrent("gets a warning instead if it has another link, which keeps its text", async () => {
    const box = ofNobody({ "a.js": BOX });
    linkSync(box.path("a.js"), box.path("store"));
    expect((await lowerAfter(box, WITHOUT_CHOWN)).stderr).toContain("now belongs to you");
    expect([box.read("store"), box.read("a.js") === BOX]).toEqual([BOX, false]);
  });
});
