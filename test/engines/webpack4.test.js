// The manual's webpack 4 recipe, as it is printed, with real dependencies.
const { cpSync, readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { engines } = require("../support/engines.js");
const { outputOf, ROOT, sandbox } = require("../support/sandbox.js");
const { into } = require("../toolchains/install.js");

const MODULES = join(__dirname, "webpack4/node_modules");
const page = readFileSync(join(ROOT, "docs/troubleshooting.md"), "utf8");
const [, config] = /```js\n([^`]*"babel-loader"[^`]*)```/.exec(page);

const APPLICATION = `import { QueryClient } from "@tanstack/query-core";
import { LRUCache } from "lru-cache";
const cache = new LRUCache({ max: 2, fetchMethod: async (key) => key.toUpperCase() });
for (const key of ["a", "b"]) cache.set(key, key);
const client = new QueryClient();
client.fetchQuery({ queryKey: ["c"], queryFn: () => cache.fetch("c") }).then((value) => {
  console.log(value, [...cache.keys()].join(), cache?.size);
  client.clear();
});`;

into(MODULES);

/** As pnpm lays them out: a package's real path has `node_modules` twice. */
function linkLikePnpm(box) {
  const moved = ["lru-cache", "@tanstack"];
  for (const name of readdirSync(MODULES)) {
    const folder = moved.includes(name) && box.path(`node_modules/.pnpm/${name}@1/node_modules/${name}`);
    if (folder) cpSync(join(MODULES, name), folder, { recursive: true });
    box.link(`node_modules/${name}`, folder || join(MODULES, name));
  }
}

test.concurrent.each([
  ["node14", "npm"],
  ["node16", "pnpm"],
])("a production build on %s, in the folders of %s, runs on Node 10", async (engine, manager) => {
  const box = sandbox({ "package.json": "{}", "webpack.config.js": config, "src/index.js": APPLICATION });
  if (manager === "pnpm") linkLikePnpm(box);
  else box.link("node_modules", MODULES);
  await outputOf(engines[engine], [join(MODULES, "webpack/bin/webpack.js")], { cwd: box.cwd });
  expect(box.read("dist/main.js")).toContain("Object has no ");
  expect(await outputOf(engines.node10, [box.path("dist/main.js")])).toBe("C c,b 2\n");
});
