// The plugins among other plugins and loaders, where the way from a file to the output is not the plain one.
const { syntaxLeft } = require("../support/hosts.js");
const { project, runTool } = require("./project.js");

const BOX = "class Box { #value = 1; get() { return this.#value; } }";
// Only our `storage: "symbol"` works through a proxy.
const USE = "console.log(new Proxy(new Box(), {}).get());";

/** Runs a script that has `plugin`, and gives the project with what the script printed. */
async function build(entry, script, files) {
  const box = project({
    "main.js": `export ${BOX}\n${USE}`,
    ...files,
    "build.mjs": `import plugin from "babel-plugin-downlevel-private/${entry}";\n${script}`,
  });
  const { code, stdout, stderr } = await runTool("node", ["--openssl-legacy-provider", "build.mjs"], box.cwd);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  return { ...box, stdout };
}

describe("esbuild", () => {
  const esbuild = (script, files) =>
    build(
      "esbuild",
      `import { readFileSync } from "node:fs";
      import { build, context } from "esbuild";
      const ours = plugin({ storage: "symbol" });
      const reader = { name: "reader", async setup({ onLoad }) {
        await null;
        onLoad({ filter: /main/ }, ({ path }) => ({ contents: readFileSync(path, "utf8").replace("= 1", "= 2") }));
      } };
      const base = { entryPoints: ["main.js"], bundle: true, outfile: "out.js", logLevel: "warning" };
      ${script}`,
      files,
    );

  test.concurrent("lowers what a later plugin loads, for an old target and in serve()", async () => {
    const { node } =
      await esbuild(`const served = await context({ ...base, target: "es2017", write: false, plugins: [ours, reader] });
      const { port } = await served.serve({ host: "127.0.0.1", port: 0 });
      const text = await (await fetch("http://127.0.0.1:" + port + "/out.js")).text();
      (await import("node:fs")).writeFileSync("out.js", text);
      await served.dispose();`);
    expect(await node("out.js")).toBe("2\n");
  });

  test.concurrent("leaves a later plugin and the options as they were, in builds that start together", async () => {
    const { node, stdout } = await esbuild(`const { setup } = reader;
      const lists = [[ours, reader], [reader], [plugin({ exclude: /main/ }), ours, reader], [ours, reader]];
      const options = lists.map((plugins, index) => ({ ...base, outfile: index + ".js", plugins }));
      const before = JSON.stringify(options);
      const results = await Promise.all(options.map((each) => build(each)));
      console.log(reader.setup === setup, JSON.stringify(options) === before, results.some(({ metafile }) => metafile));
      console.log(readFileSync("1.js", "utf8").includes("this.#value"));`);
    expect(stdout).toBe("true true false\ntrue\n");
    expect([await node("0.js"), await node("2.js"), await node("3.js")]).toEqual(["2\n", "2\n", "2\n"]);
  });

  test.concurrent.each([
    ["an earlier plugin", "[reader, ours]"],
    ["a later plugin that is frozen", "[ours, Object.freeze(reader)]"],
    ["a later plugin, if ours is set up by another", "[{ name: 'host', setup: (build) => ours.setup(build) }, reader]"],
  ])("the output pass lowers what %s loads, with its map", async (_, plugins) => {
    const files = { "main.js": `${BOX}\n${USE}\nconsole.log(/main.js:\\d+/.exec(new Error().stack)[0]);` };
    const { node } = await esbuild(
      `await build({ ...base, minify: true, sourcemap: true, plugins: ${plugins} });`,
      files,
    );
    expect(await node("--enable-source-maps", "out.js")).toBe("2\nmain.js:3\n");
  });

  test.concurrent("keeps the helpers inside if an earlier plugin makes every import external", async () => {
    const { node } =
      await esbuild(`const setup = ({ onResolve }) => onResolve({ filter: /./ }, ({ importer }) => importer ? { external: true } : null);
      await build({ ...base, plugins: [{ name: "unbundle", setup }, ours] });`);
    expect(await node("out.js")).toBe("1\n");
  });

  test.concurrent("lets a later plugin make the runtime external", async () => {
    const { read } =
      await esbuild(`const setup = ({ onResolve }) => onResolve({ filter: /^babel-/ }, () => ({ external: true }));
      await build({ ...base, format: "esm", plugins: [plugin({ runtime: "import" }), { name: "externals", setup }] });`);
    expect(read("out.js")).toContain('from "babel-plugin-downlevel-private/runtime"');
  });

  test.concurrent("warns if frozen options hide what an earlier plugin has loaded", async () => {
    const { stdout } =
      await esbuild(`const { warnings } = await build(Object.freeze({ ...base, logLevel: "silent", plugins: [reader, ours] }));
      console.log(warnings.map(({ text }) => text).join());`);
    expect(stdout).toContain("(unchecked-output)");
  });

  test.concurrent("lowers standard input before an old target does, and prints it", async () => {
    const { node, stdout, write } = await esbuild(
      `await build({ stdin: { contents: readFileSync("main.js") }, format: "cjs", target: "es2017", plugins: [ours] });`,
    );
    write("out.js", stdout);
    expect(await node("out.js")).toBe("1\n");
  });

  test.concurrent("leaves a module empty that a package's `browser` field disables", async () => {
    const { node } = await esbuild("await build({ ...base, plugins: [ours] });", {
      "main.js": `import "./lib/both";\n${BOX}\n${USE}`,
      "lib/both/package.json": '{ "main": "src/index.js", "browser": { "./src/server.js": false, "heavy": false } }',
      "lib/both/src/index.js": 'console.log(require("./server.js"), require("heavy"));',
      "lib/both/src/server.js": `require("fs"); exports.Box = ${BOX}`,
      "node_modules/heavy/index.js": `exports.Box = ${BOX}`,
    });
    expect(await node("out.js")).toBe("{} {}\n1\n");
  });

  test.concurrent("passes over a file that an earlier plugin has moved", async () => {
    const { node } = await esbuild(`const { renameSync } = await import("node:fs");
      const mover = { name: "mover", setup: ({ onEnd }) => onEnd(() => renameSync("out.js", "moved.js")) };
      await build({ ...base, plugins: [mover, ours] });`);
    expect(await node("moved.js")).toBe("1\n");
  });

  test.concurrent("keeps a virtual module's name in the map", async () => {
    const { read } = await esbuild(`const setup = ({ onResolve, onLoad }) => {
        onResolve({ filter: /main/ }, () => ({ path: "made/box", namespace: "virtual" }));
        onLoad({ filter: /box/, namespace: "virtual" }, () => ({ contents: readFileSync("main.js") }));
      };
      await build({ ...base, sourcemap: true, plugins: [ours, { name: "virtual", setup }] });`);
    expect(JSON.parse(read("out.js.map")).sources).toContain("virtual:made/box");
  });

  test.concurrent("leaves a copied script as it is, and says so", async () => {
    const { read, stdout } = await esbuild(
      `const { warnings } = await build({ ...base, outfile: undefined, outdir: "out", assetNames: "[name]", loader: { ".copy.js": "file" }, logLevel: "silent", plugins: [ours] });
      console.log(warnings.map(({ text }) => text.slice(-23)).join());`,
      { "main.js": 'import url from "./box.copy.js"; console.log(url);', "box.copy.js": BOX },
    );
    expect([read("out/box.copy.js"), stdout]).toEqual([BOX, "(copied-private-syntax)\n"]);
  });
});

describe.each(["rollup", "rolldown"])("%s", (name) => {
  test.concurrent.each([
    ["every import is external", "{ external: (_, importer) => Boolean(importer), plugins }, {}"],
    ["it is a plugin of the output", "{}, { plugins }"],
    ["it is in a nested and promised list", "{ plugins: [false, Promise.resolve([plugins])] }, {}"],
  ])("lowers when %s", async (_, settings) => {
    const { node } = await build(
      name,
      `import { ${name} as bundle } from "${name}";
      const plugins = [plugin({ storage: "symbol" })];
      const [input, output] = [${settings}];
      await (await bundle({ input: "main.js", logLevel: "silent", ...input })).write({ file: "out.mjs", ...output });`,
    );
    expect(await node("out.mjs")).toBe("1\n");
  });
});

test.concurrent("in Rolldown, a decorated subclass keeps its parent's parameter types", async () => {
  const { node } = await build(
    "rolldown",
    `import { build } from "rolldown";
    await build({ input: "main.ts", plugins: [plugin({ storage: "symbol" })], output: { file: "out.mjs" } });`,
    {
      "tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }',
      "main.ts": `import "reflect-metadata";
        const service = (_: unknown) => {};
        @service class Base { constructor(size: number) {} }
        @service ${BOX.replace("Box", "Box extends Base")}
        console.log(Reflect.getMetadata("design:paramtypes", Box)[0].name);
        ${USE}`,
    },
  );
  expect(await node("out.mjs")).toBe("Number\n1\n");
});

const webpackScript = (name, config) => `import webpack from "${name}";
  const config = { mode: "none", entry: "./main.js", ${config} };
  webpack(config, (error, stats) => {
    if (error) throw error;
    const { errors, warnings } = stats.toJson();
    console.log([...errors, ...warnings].map((each) => each.message ?? each).join("\\n"));
  });`;

describe.each(["webpack", "oldest-webpack5", "webpack4", "@rspack/core"])("%s", (name) => {
  test.concurrent.each(["source-map", "eval-source-map"])(
    "lowers what a loader generates, with %s",
    async (devtool) => {
      const { node, stdout } = await build(
        "webpack",
        webpackScript(name, `devtool: "${devtool}", plugins: [plugin({ storage: "symbol" })]`),
        {
          "main.js": 'import "!!./maker.cjs!./empty.txt";',
          "empty.txt": "",
          "maker.cjs": `module.exports = () => ${JSON.stringify(BOX + USE)};`,
        },
      );
      expect([stdout, await node("dist/main.js")]).toEqual(["\n", "1\n"]);
    },
  );

  test.concurrent("keeps the helpers inside if a function makes every import external", async () => {
    const externals = `externals: [(...given) => given.at(-1)(null, (given[0].request ?? given[1]) === "./main.js" ? undefined : "commonjs absent")]`;
    const { node } = await build(
      "webpack",
      webpackScript(name, `${externals}, plugins: [plugin({ storage: "symbol" })]`),
    );
    expect(await node("dist/main.js")).toBe("1\n");
  });

  test.concurrent("reports bad input and warnings at their place in the module", async () => {
    const { stdout } = await build("webpack", webpackScript(name, "plugins: [plugin()]"), {
      "main.js": 'import "./bad.js";\nclass A { #a; m() { eval("1"); } }',
      "bad.js": "class A { #a;\n  m() { this.#b; } }",
    });
    expect(stdout).toMatch(/bad\.js:2:14: /);
    expect(stdout).toMatch(/main\.js:2:21: warning/);
  });

  describe("the loader", () => {
    const LOADER = "babel-plugin-downlevel-private/loader";

    test.concurrent("takes options, lowers TypeScript before its compiler, and passes maps on", async () => {
      const rules = `[{ test: /\\.ts$/, use: ["./compiler.cjs", { loader: "${LOADER}", options: { storage: "symbol" } }] },
        { test: /main\\.js$/, use: [{ loader: "${LOADER}", options: ${name === "webpack4" ? '"storage=symbol"' : '{ storage: "symbol" }'} }, "./shifter.cjs"] }]`;
      const trace = "console.log(/\\w+\\.[jt]s:\\d+/.exec(new Error().stack)[0]);";
      const { node, read, stdout } = await build(
        "loader",
        webpackScript(name, `devtool: "source-map", module: { rules: ${rules} }`),
        {
          "main.js": `import "./typed.ts";\n${BOX}\n${USE}\n${trace}`,
          "typed.ts": `class Box { #value: number = 2; get() { return this.#value; } }\n${USE}\n${trace}`,
          "shifter.cjs": `module.exports = function (code) {
            const { code: changed, map } = require("esbuild").transformSync(code, { banner: "\\n\\n", sourcemap: true, sourcefile: this.resourcePath });
            this.callback(null, changed, JSON.parse(map));
          };`,
          "compiler.cjs": `module.exports = function (code, inputSourceMap) {
            const options = { filename: this.resourcePath, presets: ["@babel/preset-typescript"], sourceMaps: true, inputSourceMap };
            const result = require("@babel/core").transformSync(code, options);
            this.callback(null, result.code, result.map);
          };`,
        },
      );
      expect([stdout, syntaxLeft(read("dist/main.js"))]).toEqual(["\n", []]);
      expect(await node("--enable-source-maps", "dist/main.js")).toBe("2\ntyped.ts:3\n1\nmain.js:4\n");
    });

    test.concurrent("lowers Flow before its compiler, after a loader that passes on a broken map", async () => {
      const rules = `[{ test: /main/, use: ["./compiler.cjs", { loader: "${LOADER}", options: { storage: "symbol" } }, "./broken.cjs"] }]`;
      const { node } = await build(
        "loader",
        webpackScript(name, `devtool: "source-map", module: { rules: ${rules} }`),
        {
          "main.js": `// @flow\n${BOX.replace("#value =", "#value: number =")}\n${USE}`,
          "broken.cjs": `module.exports = function (code) { this.callback(null, code, ${name === "@rspack/core" ? "null" : "{}"}); };`,
          "compiler.cjs": `module.exports = (code) => require("@babel/core").transformSync(code, { presets: ["@babel/preset-flow"] }).code;`,
        },
      );
      expect(await node("dist/main.js")).toBe("1\n");
    });

    test.concurrent("refuses an unknown option", async () => {
      const rules = `[{ test: /\\.js$/, loader: "${LOADER}", options: { exclude: "a" } }]`;
      const { stdout } = await build("loader", webpackScript(name, `module: { rules: ${rules} }`));
      expect(stdout).toContain('There is no option "exclude"');
    });
  });
});

test.concurrent("on webpack 4, a module with a private name loses its other fields too", async () => {
  const { node, stdout } = await build("webpack", webpackScript("webpack4", "plugins: [plugin()]"), {
    "main.js": `${BOX}\nclass Plain { static size = new Box().get(); }\nconsole.log(Plain.size);`,
  });
  expect([stdout, await node("dist/main.js")]).toEqual(["\n", "1\n"]);
});

test.concurrent.each(["webpack", "oldest-webpack5"])(
  "%s drops the syntax tree that a loader passed on",
  async (name) => {
    const parser = `module.exports = function (code) {
    const webpackAST = require("acorn").parse(code, { ecmaVersion: "latest", sourceType: "module", ranges: true, locations: true });
    this.callback(null, code, null, { webpackAST: Object.assign(webpackAST, { comments: [] }) });
  };`;
    const config =
      'module: { rules: [{ test: /main/, loader: "./parser.cjs" }] }, plugins: [plugin({ storage: "symbol" })]';
    const { node } = await build("webpack", webpackScript(name, config), { "parser.cjs": parser });
    expect(await node("dist/main.js")).toBe("1\n");
  },
);
