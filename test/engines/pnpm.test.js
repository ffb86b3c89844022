// Lowering a dependency in place, as a postinstall step, with a package manager whose projects share their files.
const { statSync } = require("node:fs");
const { join } = require("node:path");
const { transform } = require("../..");
const { BOX } = require("../cli/samples.js");
const { CLI, outputOf, run, sandbox } = require("../support/sandbox.js");

const PNPM = join(__dirname, "node_modules/pnpm/bin/pnpm.cjs");
const FILE = "node_modules/box/index.js";

/** Two projects that have the same dependency from one store. Only `app` lowers it. */
async function projects(settings) {
  const manifest = (scripts) => JSON.stringify({ scripts, dependencies: { box: "file:../box.tgz" } });
  const workspace = `storeDir: ../store\npackageImportMethod: hardlink\nupdateNotifier: false\n${settings}`;
  const box = sandbox({
    "package/package.json": '{ "name": "box", "version": "1.0.0" }',
    "package/index.js": BOX,
    "app/package.json": manifest({ postinstall: `node "${CLI}" transpile node_modules --packages box --in-place` }),
    "app/pnpm-workspace.yaml": workspace,
    "other/package.json": manifest({}),
    "other/pnpm-workspace.yaml": workspace,
  });
  await outputOf("tar", ["czf", "box.tgz", "package"], { cwd: box.cwd });
  // pnpm turns its global virtual store off in CI.
  const env = { PATH: process.env.PATH, HOME: box.cwd };
  const pnpm = (project, ...args) => run(process.execPath, [PNPM, ...args], { cwd: box.path(project), env });
  expect(await pnpm("other", "install", "--offline")).toMatchObject({ code: 0 });
  return { box, pnpm };
}

test("the store's hard links keep their text, and a second run changes nothing", async () => {
  const { box, pnpm } = await projects("");
  expect(await pnpm("app", "install", "--offline", "--ignore-scripts")).toMatchObject({ code: 0 });
  expect(statSync(box.path(`app/${FILE}`)).ino).toBe(statSync(box.path(`other/${FILE}`)).ino);
  expect((await pnpm("app", "install", "--offline")).code).toBe(0);
  expect(box.read(`app/${FILE}`)).toBe(transform(BOX).code);
  expect(box.read(`other/${FILE}`)).toBe(BOX);

  const { ino } = statSync(box.path(`app/${FILE}`));
  expect((await pnpm("app", "run", "postinstall")).stderr).toContain("Lowered 0 files, 1 unchanged");
  expect(statSync(box.path(`app/${FILE}`)).ino).toBe(ino);
});

test("a package in the global virtual store is refused", async () => {
  const { box, pnpm } = await projects("enableGlobalVirtualStore: true");
  const { code, stdout, stderr } = await pnpm("app", "install", "--offline");
  expect([code, stdout + stderr]).toEqual([1, expect.stringContaining("Set enableGlobalVirtualStore to false")]);
  expect(box.read(`app/${FILE}`)).toBe(BOX);
});
