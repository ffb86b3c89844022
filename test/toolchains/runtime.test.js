// Our runtime as a dependency: who resolves it, and when it stays outside.
const { project } = require("./project.js");

const RUNTIME = "babel-plugin-downlevel-private/runtime";
const FILES = {
  "src/main.js": "export class Box { #value = 1; get() { return this.#value; } }\n",
  "src/lowered.cjs": `module.exports = require("${RUNTIME}").store;\n`,
};

const run = (entry, script) =>
  project({
    ...FILES,
    "build.mjs": `import plugin from "babel-plugin-downlevel-private/${entry}";\n${script}`,
  }).node("build.mjs");

describe.each(["rollup", "rolldown"])("%s", (tool) => {
  const build = (plugins, output) =>
    run(
      tool,
      `import { ${tool} as bundle } from "${tool}";
      const onwarn = ({ message }) => console.log(message.match(/\\([\\w-]+\\)$/)[0]);
      const built = await bundle({ input: "src/main.js", onwarn, plugins: [${plugins}plugin({ runtime: "import" })] });
      const { output: [entry] } = await built.generate(${JSON.stringify(output)});
      console.log(entry.fileName, entry.imports.includes("${RUNTIME}"));`,
    );

  test.concurrent("a plugin can make it external by its name", async () => {
    const externals = '{ name: "externals", resolveId: (id) => (id.startsWith("babel-") ? false : null) }, ';
    expect(await build(externals, { preserveModules: true })).toBe("main.js true\n");
  });

  test.concurrent("a root of preserved modules that it moves gets a warning", async () => {
    expect(await build("", { preserveModules: true })).toMatch(/^\(moved-modules-root\)\n/);
    expect(await build("", { preserveModules: true, preserveModulesRoot: "src" })).toBe("main.js false\n");
  });
});

test.concurrent.each([
  [{}, false],
  [{ external: ["babel-plugin-downlevel-private"] }, true],
])("with ssr: %j, it is outside a server's bundle: %s", async (ssr, isOutside) => {
  const script = `import { build } from "vite";
    const settings = { logLevel: "silent", ssr: ${JSON.stringify(ssr)}, build: { ssr: "src/main.js", write: false } };
    const { output } = await build({ ...settings, plugins: [plugin({ runtime: "import" })] });
    console.log(output[0].imports.includes("${RUNTIME}"));`;
  expect(await run("vite", script)).toBe(`${isOutside}\n`);
});

const webpackLike = (name) => `import tool from "${name}";
  const build = (plugins) => new Promise((done) => tool({ mode: "development", entry: "./src/lowered.cjs", plugins }, () =>
    done(readFileSync("dist/main.js", "utf8"))));`;

test.concurrent.each([
  [
    "esbuild",
    `import * as tool from "esbuild";
    const build = async (plugins) =>
      (await tool.build({ entryPoints: ["src/lowered.cjs"], bundle: true, write: false, plugins })).outputFiles[0].text;`,
  ],
  [
    "rolldown",
    `import * as tool from "rolldown";
    const build = async (plugins) => (await tool.build({ input: "src/lowered.cjs", write: false, plugins })).output[0].code;`,
  ],
  ["webpack", webpackLike("webpack")],
  ["rspack", webpackLike("@rspack/core")],
])("in %s, code that was lowered earlier builds to the same bytes", async (entry, builder) => {
  const script = `import { readFileSync } from "node:fs";\n${builder}
    const alone = await build([]);
    console.log(alone.includes("WeakMap"), alone === (await build([plugin()])));`;
  expect(await run(entry, script)).toBe("true true\n");
});
