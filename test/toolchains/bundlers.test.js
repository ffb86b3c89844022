// What each bundler plugin must leave working.
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { syntaxLeft } = require("../support/hosts.js");
const { project, runTool } = require("./project.js");

const FILES = {
  "bundle.mjs": readFileSync(join(__dirname, "bundle.mjs")),
  "src/box.js": `export class Box {
  #word = "first";
  open = 1;
  static { globalThis.ready = true; }
  #fail() {
    throw new Error(this.#word);
  }
  fail() { return this.#fail(); }
  word() { return this.#word; }
}`,
  "src/lazy.js": "export class Lazy { #two = 2; get() { return this?.#two; } }",
  "src/main.js": `import { Box } from "./box.js";
const box = new Box();
try { box.fail(); } catch (error) { console.log(error.stack.match(/box\\.js:\\d+/g)?.join()); }
const { get } = WeakMap.prototype;
WeakMap.prototype.get = () => console.log("another lowering");
const word = box.word();
WeakMap.prototype.get = get;
import("./lazy.js").then(({ Lazy }) => console.log(word, new Lazy().get()));`,
};
const PRINTS = "box.js:6,box.js:8\nfirst 2\n";

async function build(bundler, settings, files) {
  const box = project({ ...FILES, ...files });
  const { code, stderr } = await runTool("node", ["bundle.mjs", bundler, JSON.stringify(settings)], box.cwd);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  const scripts = box.list("out").filter((name) => name.endsWith(".mjs"));
  const texts = scripts.map((name) => box.read(`out/${name}`));
  const run = () => box.node("--enable-source-maps", `out/${scripts.find((name) => name.startsWith("main"))}`);
  return {
    scripts,
    texts,
    run,
    left: texts.flatMap((text) => syntaxLeft(text, { fields: settings.target === "es2017" })),
  };
}

const WITH_TARGETS = ["vite", "vite7", "rolldown", "esbuild"];

describe.each([...WITH_TARGETS, "rollup", "webpack", "rspack"])("%s", (bundler) => {
  test.concurrent("lowers every chunk, minified and with maps that lead to the source", async () => {
    const { texts, run, left } = await build(bundler, { minify: true });
    expect([left, await run()]).toEqual([[], PRINTS]);
    expect(texts.join()).not.toMatch(/_private|\n {2}/);
  });

  test.concurrent("gives other content another hash", async () => {
    const [first, second] = [
      await build(bundler, { hash: true }),
      await build(bundler, { hash: true, options: { storage: "symbol" } }),
    ];
    expect(await second.run()).toBe(PRINTS);
    const main = ({ scripts }) => scripts.find((name) => name.startsWith("main"));
    expect(main(first)).not.toBe(main(second));
  });

  test.concurrent("rebuilds in watch mode", async () => {
    const { texts, left } = await build(bundler, { watch: true });
    expect([left, texts.join().includes("second")]).toEqual([[], true]);
  });

  test.concurrent.each([
    { exclude: "**/lazy.js" },
    { include: "src/box.js", runtime: "import" },
    { include: "src/box.js", runtime: "inline" },
  ])("honours %j", async (options) => {
    const { run, left } = await build(bundler, { options });
    expect([[...new Set(left)], await run()]).toEqual([["#two"], PRINTS]);
  });
});

describe.each(WITH_TARGETS)("%s with an old target", (bundler) => {
  test.concurrent("leaves private members to us, and no field behind", async () => {
    const { run, left } = await build(
      bundler,
      { target: "es2017" },
      { "src/lazy.js": "export class Lazy { two = 2; get() { return this?.two; } }" },
    );
    expect([left, await run()]).toEqual([[], PRINTS]);
  });

  test.concurrent.each([
    ["treats TypeScript's fields as its tsconfig.json says", "", "#m.name", "assigned\n1#m\n"],
    ["lets a field's decorator be compiled first", "@column", "#id", "label\nassigned\n2\n"],
  ])("%s", async (_, decorator, added, prints) => {
    const { run, left } = await build(
      bundler,
      { target: "es2017", entry: "src/main.ts" },
      {
        "tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true, "useDefineForClassFields": false } }',
        "src/main.ts": `const column = (_: object, key: string) => console.log(key);
          class Base { set label(text: string) { console.log(text); } }
          class Row extends Base { ${decorator} label = "assigned"; #id: number = 1; #m() {} id() { return this.#id + this.${added}; } }
          console.log(new Row().id());`,
      },
    );
    expect([left, await run()]).toEqual([[], prints]);
  });
});

describe("esbuild's serve()", () => {
  const SERVE = `import { mkdirSync, writeFileSync } from "node:fs";
    import { context } from "esbuild";
    import plugin from "babel-plugin-downlevel-private/esbuild";
    const { options, ...config } = JSON.parse(process.argv[2]);
    const served = await context({ entryPoints: ["src/main.js"], bundle: true, format: "esm", outdir: "www", write: false,
      sourcemap: "inline", logLevel: "warning", plugins: [plugin(options)], ...config });
    const { port } = await served.serve({ host: "127.0.0.1", port: 0 });
    const text = await (await fetch("http://127.0.0.1:" + port + "/main.js")).text();
    await served.dispose();
    mkdirSync("out");
    writeFileSync("out/main.mjs", text);`;

  async function serve(settings, files) {
    const box = project({ ...FILES, "serve.mjs": SERVE, ...files });
    const { code, stderr } = await runTool("node", ["serve.mjs", JSON.stringify(settings)], box.cwd);
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
    const left = syntaxLeft(box.read("out/main.mjs"), { fields: settings.target === "es2017" });
    return [[...new Set(left)], await box.node("--enable-source-maps", "out/main.mjs")];
  }

  test.concurrent.each([{}, { target: "es2017" }])("answers with lowered code and its map: %j", async (settings) => {
    expect(await serve(settings)).toEqual([[], PRINTS]);
  });

  test.concurrent("leaves the target and `define` to the real build", async () => {
    const files = {
      "src/main.js": "class A { #mode = import.meta.env.MODE; mode = this.#mode; } console.log(new A().mode);",
    };
    const define = { "import.meta.env.MODE": '"dev"' };
    expect(await serve({ target: "es2017", define }, files)).toEqual([[], "dev\n"]);
  });

  test.concurrent("lowers a class with a decorated field if it is told of serve()", async () => {
    const files = {
      "tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true } }',
      "src/main.js": 'import "./row";',
      "src/row.ts": `const column = (_: object, key: string) => console.log(key);
        class Row { @column label = "a"; #id = 1; id() { return this.#id; } }
        console.log(new Row().id());`,
    };
    expect(await serve({ options: { serve: true } }, files)).toEqual([[], "label\n1\n"]);
  });

  test.concurrent("honours exclude", async () => {
    expect(await serve({ options: { exclude: "**/lazy.js" } })).toEqual([["#two"], PRINTS]);
  });

  test.concurrent("compiles by tsconfig.json and `loader`, and leaves text alone", async () => {
    const files = {
      "tsconfig.json": '{ "compilerOptions": { "useDefineForClassFields": false, "jsxFactory": "tag" } }',
      "src/main.js": `import sample from "./sample.txt.js"; import old from "./old.es"; import { Row } from "./row";
        console.log(sample.length, old, new Row().id());`,
      "src/sample.txt.js": "class A { #a }",
      "src/old.es": "module.exports = new (class { #a = 'old'; a = this.#a; })().a;",
      "src/types.ts": "export type Id = number;",
      "src/row.tsx": `export { Id } from "./types";
        const tag = (name: string) => name;
        class Base { set label(text: string) { console.log(text); } }
        export class Row extends Base { label = "assigned"; #id = <b />; id() { return this.#id; } }`,
    };
    expect(await serve({ loader: { ".txt.js": "text", ".es": "js" } }, files)).toEqual([[], "assigned\n14 old b\n"]);
  });
});
