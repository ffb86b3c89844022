// A cache that a tool has filled under other options must not decide the output.
const { BUILD_ID } = require("../../dist/common/build-id.js");
const { project, runTool } = require("./project.js");

const BOX = "export class Box { #value = 1; get() { return this.#value; } }\n";
const STORAGE = '/#value/.test(Box) ? "native" : Object.getOwnPropertySymbols(new Box()).length ? "symbol" : "hidden"';
const OPTIONS = [{ exclude: "box.js" }, {}, { storage: "symbol" }, { exclude: "box.js" }];
const EXPECTED = ["native", "hidden", "symbol", "native"];

test.concurrent.each(["rollup", "oldest-rollup"])("%s's cache follows the options", async (tool) => {
  const box = project({
    "box.js": BOX,
    "main.js": `import { Box } from "./box.js";\nconsole.log(${STORAGE});`,
    "build.mjs": `import { rollup } from "${tool}";
      import plugin from "babel-plugin-downlevel-private/rollup";
      // As the commonjs plugin answers.
      const earlier = { name: "earlier", shouldTransformCachedModule: () => false };
      let cache;
      for (const options of ${JSON.stringify(OPTIONS)}) {
        const bundle = await rollup({ input: "main.js", cache, plugins: [earlier, plugin(options)] });
        ({ cache } = bundle);
        new Function((await bundle.generate({})).output[0].code)();
      }`,
  });
  expect((await box.node("build.mjs")).trim().split("\n")).toEqual(EXPECTED);
});

test.concurrent("Vitest's cache on disk follows the options", async () => {
  const box = project({
    "package.json": '{ "type": "module" }',
    "box.js": BOX,
    "box.test.js": `import { Box } from "./box.js";\ntest("box", () => expect(${STORAGE}).toBe(process.env.EXPECTED));`,
    "vitest.config.js": `import plugin from "babel-plugin-downlevel-private/vite";
      const test = { globals: true, fsModuleCache: true, fsModuleCachePath: "cache", reporters: ["json"] };
      export default { plugins: [plugin(JSON.parse(process.env.OPTIONS))], test };`,
  });
  const codes = [];
  for (const [index, options] of OPTIONS.slice(0, 3).entries()) {
    const command = [`OPTIONS=${JSON.stringify(options)}`, `EXPECTED=${EXPECTED[index]}`, "vitest", "run"];
    codes.push((await runTool("env", command, box.cwd)).code);
  }
  expect([codes, box.list("cache").length > 0]).toEqual([[0, 0, 0], true]);
});

test.concurrent("webpack's cache on disk follows the plugin's code, whatever its version number", async () => {
  const box = project({
    "version.cjs": `const root = require("path").dirname(require.resolve("babel-plugin-downlevel-private/package.json"));
      if (process.argv[2]) require(root + "/dist/common/build-id.js").BUILD_ID = process.argv[2];
      const plugins = [require("babel-plugin-downlevel-private/webpack")()];
      console.log(require("webpack")({ cache: { type: "filesystem" }, plugins }).options.cache.version);`,
  });
  const [first, again, other] = [
    await box.node("version.cjs"),
    await box.node("version.cjs"),
    await box.node("version.cjs", "other"),
  ];
  expect([again === first, other === first]).toEqual([true, false]);
  expect(BUILD_ID).toMatch(/^[\da-f]{16}$/);
});
