const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");
const { syntaxLeft } = require("./support/hosts.js");
const { run, sandbox } = require("./support/sandbox.js");

const PROJECT = {
  "package.json": '{ "type": "module" }',
  "src/main.js": `import { Queue } from "queue";
import { Typed } from "./typed.js";
import "./bare.js";
class App {
  #queue = new Queue();
  #fail() {
    throw new Error("from a private method");
  }
  run() { try { this.#fail(); } catch { return this.#queue.size + new Typed().size; } }
}
console.log(new App().run());
`,
  "src/typed.js":
    "export class Typed { #size = 2; get size() { return this.#size; } }\nexport class Unused { #neverUsed = 1; static #table = new Map(); }\n",
  "src/bare.js": "console.log(new (class { #x = 'bare'; x = this.#x; })().x);\n",
  "node_modules/queue/package.json": '{ "name": "queue", "type": "module", "main": "index.js" }',
  "node_modules/queue/index.js": "export class Queue { #length = 1; get size() { return this.#length; } }\n",
};

// Each writes out/main.js with a map. The project has the plugin, but its dependency cannot rely on that.
const BUILDS = {
  rollup: `import { rollup } from "rollup";
    const resolve = { name: "resolve", resolveId: (id) => (id === "queue" ? process.cwd() + "/node_modules/queue/index.js" : null) };
    const bundle = await rollup({ input: "src/main.js", plugins: [resolve, plugin(options)] });
    await bundle.write({ file: "out/main.js", sourcemap: true });`,
  vite: `import { build } from "vite";
    await build({ logLevel: "error", plugins: [plugin(options)], build: { outDir: "out", minify: false, sourcemap: true, target: "esnext",
      lib: { entry: "src/main.js", formats: ["es"], fileName: () => "main.js" } } });`,
  esbuild: `import { build } from "esbuild";
    await build({ entryPoints: ["src/main.js"], bundle: true, outdir: "out", sourcemap: true, plugins: [plugin(options)] });`,
  webpack: `import webpack from "webpack";
    webpack({ mode: "none", entry: "./src/main.js", devtool: "source-map", output: { path: process.cwd() + "/out" }, plugins: [plugin(options)] },
      (error, stats) => { if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only")); });`,
};

function project(bundler, options = "{}", files = {}) {
  const script = `import plugin from "babel-plugin-downlevel-private/${bundler}";\nconst options = ${options};\n${BUILDS[bundler]}`;
  return sandbox({ ...PROJECT, "build.js": script, ...files }).install(bundler);
}

const helperCopies = (code) => code.split("Object has no ").length - 1;

describe.each(Object.keys(BUILDS))("%s", (bundler) => {
  test.concurrent("lowers the project and its dependencies, with a map", async () => {
    const box = project(bundler);
    await box.node("build.js");
    const code = box.read("out/main.js");
    expect(syntaxLeft(code)).toEqual([]);
    expect(helperCopies(code)).toBe(4);
    expect(await box.node("out/main.js")).toBe("bare\n3\n");
    const before = code.slice(0, code.indexOf('new Error("from')).split("\n");
    const position = originalPositionFor(new TraceMap(box.read("out/main.js.map")), {
      line: before.length,
      column: before.at(-1).length,
    });
    expect(position).toMatchObject({ source: expect.stringMatching(/src\/main\.js$/), line: 7, column: 10 });
    if (bundler !== "webpack") expect(code).not.toContain("neverUsed");
  });

  test.concurrent('shares one copy of the helpers with runtime: "import"', async () => {
    const box = project(bundler, '{ runtime: "import" }');
    await box.node("build.js");
    // bare.js has no import or export, and so carries its own.
    expect([helperCopies(box.read("out/main.js")), await box.node("out/main.js")]).toEqual([2, "bare\n3\n"]);
  });

  test.concurrent("honours include and exclude", async () => {
    const box = project(bundler, '{ include: ["src/**", /queue/], exclude: "**/{main,bare}.js" }');
    await box.node("build.js");
    expect(new Set(syntaxLeft(box.read("out/main.js")))).toEqual(new Set(["#queue", "#fail", "#x"]));
  });

  test.concurrent("reports bad input with its place, and bad options with the valid ones", async () => {
    const build = (box) => run(process.execPath, ["build.js"], { cwd: box.cwd });
    const broken = await build(
      project(bundler, "{}", { "src/bare.js": "globalThis.A = class { #x;\n  m() { this.#missing; }\n}" }),
    );
    expect(broken).toMatchObject({ code: 1, stderr: expect.stringMatching(/bare\.js:2:1[34]/) });
    expect((await build(project(bundler, "{ includes: [] }"))).stderr).toContain(
      "classFields, storage, runtime, publicFields, include, exclude",
    );
  });
});

test.concurrent.each(["vite", "esbuild", "webpack"])("%s lowers a CommonJS dependency", async (bundler) => {
  const box = project(bundler, "{}", {
    "node_modules/queue/package.json": '{ "name": "queue", "main": "index.js" }',
    "node_modules/queue/index.js": "exports.Queue = class { #length = 1; get size() { return this.#length; } };\n",
  });
  await box.node("build.js");
  expect([syntaxLeft(box.read("out/main.js")), helperCopies(box.read("out/main.js"))]).toEqual([[], 4]);
  expect(await box.node("out/main.js")).toBe("bare\n3\n");
});

test.concurrent.each(["vite", "esbuild"])("%s lowers TypeScript", async (bundler) => {
  const box = project(bundler, "{}", {
    "src/bare.js": 'import "./bare2.ts";',
    "src/bare2.ts":
      "class A { #x: string = 'typed'; constructor(public y = 1) {} x(): string { return this.#x; } }\nconsole.log(new A().x());",
  });
  await box.node("build.js");
  expect(syntaxLeft(box.read("out/main.js"))).toEqual([]);
  expect(await box.node("out/main.js")).toBe("typed\n3\n");
});
