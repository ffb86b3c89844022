// Recipes of docs/troubleshooting.md, as they are printed.
const { readFileSync } = require("node:fs");
const { delimiter, join } = require("node:path");
const { runInNewContext } = require("node:vm");
const { CLI, outputOf, ROOT, sandbox } = require("../support/sandbox.js");
const { BOX } = require("./samples.js");

const page = readFileSync(join(ROOT, "docs/troubleshooting.md"), "utf8");
const blockWith = (text) => page.match(/(?<=```\w+\n)[^`]*(?=```)/g).find((block) => block.includes(text));

function runLines(box, lines) {
  const script = lines.replace(/^(npx )?downlevel-private/gm, `"${process.execPath}" "${CLI}"`).replace(/^npx /gm, "");
  const PATH = `${join(ROOT, "node_modules/.bin")}${delimiter}${process.env.PATH}`;
  return outputOf("sh", ["-ec", script], { cwd: box.cwd, env: { ...process.env, PATH } });
}

const COPIES = [
  "node_modules/yocto-queue/index.js",
  "node_modules/glob/node_modules/lru-cache/index.js",
  "node_modules/.pnpm/lru-cache@11.6.2/node_modules/lru-cache/index.js",
];
const OTHERS = ["node_modules/glob/index.js", "node_modules/.pnpm/glob@11.0.0/node_modules/glob/index.js"];

test("Jest's pattern lets every copy of a package through, and no other", () => {
  const [pattern] = runInNewContext(blockWith("transformIgnorePatterns"), { module: {} }).transformIgnorePatterns;
  expect([...COPIES, ...OTHERS].filter((path) => new RegExp(pattern).test(`/app/${path}`))).toEqual(OTHERS);
});

test("the postinstall step lowers every copy, and its check then passes", async () => {
  const left = [...OTHERS, "node_modules/yocto-queue/src/index.ts"];
  const box = sandbox(Object.fromEntries([...COPIES, ...left].map((path) => [path, BOX])));
  await runLines(box, JSON.parse(blockWith("postinstall")).scripts.postinstall);
  expect([...COPIES, ...left].filter((path) => box.read(path) === BOX)).toEqual(left);
  await runLines(box, blockWith("yocto-queue --class-fields all"));
});

test("the commands for an old engine reach a build's subfolders, and keep its import()", async () => {
  const box = sandbox({ "dist/assets/a.js": `${BOX}import("./b.js").then((b) => b?.c(import.meta.url));` });
  await runLines(box, blockWith("npx esbuild"));
  expect(box.list("dist")).toEqual(["assets/a.js", "assets/a.js.map"]);
  expect(box.read("dist/assets/a.js")).toMatch(/import\("\.\/b\.js"\).*import\.meta\.url/);
  expect(box.read("dist/assets/a.js")).not.toMatch(/\?\.|\.#value/);
});
