// The oldest version of each bundler that the plugins support, and the error for one that is older.
const { syntaxLeft } = require("../support/hosts.js");
const { project, runTool } = require("./project.js");

const FILES = {
  "tsconfig.json": '{ "compilerOptions": { "useDefineForClassFields": false } }',
  "box.js": "export class Box { #value = 1; #twice() { return this.#value * 2; } get() { return this.#twice(); } }",
  // Only our `storage: "symbol"` works through a proxy.
  "main.js": 'import { Box } from "./box.js";\nconsole.log(new Proxy(new Box(), {}).get());',
  "typed.ts": `import { Box } from "./box.js";
    class Base { set label(value: number) { console.log(value); } }
    class Typed extends Base { #box = new Proxy(new Box(), {}); label = this.#box.get(); }
    new Typed();`,
};

const webpackLike = (
  take,
) => `${take}({ mode: "none", entry: "./main.js", devtool: "source-map", plugins }, (error, stats) => {
  if (error || stats.hasErrors() || stats.hasWarnings()) throw error || new Error(stats.toString());
});`;

const OLDEST = [
  [
    "esbuild",
    "0.14.54",
    "esbuild",
    `tool.build({ entryPoints: { main: "typed.ts" }, bundle: true, sourcemap: true, outdir: "dist", plugins })`,
  ],
  [
    "rollup",
    "2.78.0",
    "rollup",
    `tool.rollup({ input: "main.js", plugins }).then((bundle) => bundle.write({ dir: "dist", format: "cjs" }))`,
  ],
  [
    "rolldown",
    "1.0.0",
    "rolldown",
    `tool.build({ input: { main: "typed.ts" }, plugins, transform: { target: "es2020" }, output: { format: "cjs" } })`,
  ],
  [
    "vite",
    "3.1.0",
    "vite",
    `tool.build({ logLevel: "warn", plugins, build: { lib: { entry: "typed.ts", formats: ["cjs"], fileName: () => "main.js" } } })`,
  ],
  ["webpack", "4.0.0", "webpack", webpackLike("tool.default")],
  ["webpack5", "5.1.0", "webpack", webpackLike("tool.default")],
  ["rspack", "1.0.0", "rspack", webpackLike("tool.rspack")],
];

test.concurrent.each(OLDEST)("%s %s builds", async (name, version, entry, build) => {
  expect(require(`./node_modules/oldest-${name}/package.json`).version).toBe(version);
  const box = project({
    ...FILES,
    "build.mjs": `import * as tool from "oldest-${name}";
      import plugin from "babel-plugin-downlevel-private/${entry}";
      const plugins = [plugin({ storage: "symbol" })];
      ${build}`,
  });
  const { code, stderr } = await runTool("node", ["--openssl-legacy-provider", "build.mjs"], box.cwd);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  expect([syntaxLeft(box.read("dist/main.js")), await box.node("dist/main.js")]).toEqual([[], "2\n"]);
});

test.concurrent("Vite 3.1.0 lowers a worker", async () => {
  const box = project({
    ...FILES,
    "index.html":
      '<script type="module">new Worker(new URL("./main.js", import.meta.url), { type: "module" });</script>',
    "build.mjs": `import { build } from "oldest-vite";
      import plugin from "babel-plugin-downlevel-private/vite";
      await build({ logLevel: "error", plugins: [plugin({ storage: "symbol" })] });`,
  });
  await box.node("build.mjs");
  expect(await box.node(`dist/${box.list("dist").find((name) => name.includes("main"))}`)).toBe("2\n");
});

test.concurrent("in Bun.build, the esbuild plugin says that it does not work", async () => {
  // What Bun 1.3 gives a plugin.
  const script =
    'process.versions.bun = "1.3.11"; require("babel-plugin-downlevel-private/esbuild")().setup({ esbuild: {} });';
  const { stderr } = await runTool("node", ["-e", script], project().cwd);
  expect(stderr).toContain("does not work in Bun.build");
});

// Each stands for the first call that such a version makes.
test.each([
  ["esbuild 0.14.54", "esbuild", (plugin) => plugin.setup({ esbuild: { version: "0.14.53" } })],
  ["esbuild 0.14.54", "esbuild", (plugin) => plugin.setup({})],
  ["Rollup 2.78.0", "rollup", (plugin) => plugin.options.call({ meta: { rollupVersion: "2.77.3" } }, {})],
  ["Vite 3.1.0", "vite", (plugin) => plugin.options.call({ meta: { rollupVersion: "2.77.3" } }, {})],
  ["Rolldown 1.0.0", "rolldown", (plugin) => plugin.options.call({ meta: { rolldownVersion: "0.15.1" } }, {})],
  ["webpack 4.0.0", "webpack", (plugin) => plugin.apply({})],
  ["webpack 5.1.0", "webpack", (plugin) => plugin.apply({ hooks: { initialize: {} } })],
  ["Rspack 1.0.0", "rspack", (plugin) => plugin.apply({ hooks: {}, webpack: { rspackVersion: "0.7.5" } })],
])("a version before %s gets an error that says so", async (oldest, entry, call) => {
  const plugin = require(`../../dist/bundlers/${entry}.cjs`)();
  await expect(async () => call(plugin)).rejects.toMatchObject({
    code: "unsupported-version",
    message: expect.stringContaining(`needs ${oldest} or later`),
  });
});
