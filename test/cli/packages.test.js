const { sandbox } = require("../support/sandbox.js");
const { BOX } = require("./samples.js");

const LOWERED = [
  "node_modules/.pnpm/box@2/node_modules/box/a.js",
  "node_modules/@acme/grid/a.mjs",
  "node_modules/box/a.js",
  "node_modules/outer/node_modules/box/lib/a.cjs",
];
const LEFT = [
  "node_modules/@acme-labs/grid/a.js",
  "node_modules/@other/box/a.js",
  "node_modules/box-two/a.js",
  "node_modules/box/node_modules/inner/a.js",
  "node_modules/box/src/a.ts",
  "node_modules/outer/box/a.js",
  "own/a.js",
];

function project() {
  const box = sandbox(Object.fromEntries([...LOWERED, ...LEFT].map((path) => [path, BOX])));
  box.link("node_modules/@acme/workspace", "../../own");
  box.link("node_modules/.pnpm/node_modules/box", "../box@2/node_modules/box");
  return box;
}

test.concurrent("--packages takes the JavaScript of every copy, and nothing else", async () => {
  const box = project();
  expect((await box.cli("check node_modules --packages box,@acme")).code).toBe(1);
  expect((await box.cli("transpile node_modules --packages box,@acme --in-place")).stderr).toMatch(/^Lowered 4 files/);
  expect([...LOWERED, ...LEFT].filter((path) => box.read(path) === BOX)).toEqual(LEFT);
  expect((await box.cli("check node_modules --packages box --packages @acme/grid")).code).toBe(0);
  expect((await box.cli("check node_modules --packages box --extensions .ts")).stdout).toContain("box/src/a.ts");
});

test.concurrent.each([
  ["node_modules --packages box,bxo", 'No package "bxo" is installed in node_modules.'],
  ["node_modules --packages @acme/workspace", 'No package "@acme/workspace" is installed'],
  ["node_modules --packages ,", "--packages needs a value."],
  ["--packages box", "--packages needs a folder"],
])("transpile %s is refused before anything is written", async (words, message) => {
  const box = project();
  expect(await box.cli(`transpile ${words} --in-place`)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
  expect(box.read("node_modules/box/a.js")).toBe(BOX);
});
