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

  test.concurrent("compiles TypeScript by its tsconfig.json first", async () => {
    const { run, left } = await build(
      bundler,
      { target: "es2017", entry: "src/main.ts" },
      {
        "tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true, "useDefineForClassFields": false } }',
        "src/main.ts": `const column = (_: object, key: string) => console.log(key);
          class Base { set label(text: string) { console.log(text); } }
          class Row extends Base { @column label = "assigned"; #id: number = 1; #m() {} id() { return this.#id + this.#m.name; } }
          console.log(new Row().id());`,
      },
    );
    expect([left, await run()]).toEqual([[], "label\nassigned\n1#m\n"]);
  });
});
