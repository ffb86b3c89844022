// The plugin and the loader for webpack and Rspack, beside small models of other plugins and loaders.
const { syntaxLeft } = require("../support/hosts.js");
const { project, runTool } = require("./project.js");

const BOX = "class Box { #value = 1; get() { return this.#value; } }";
// Only our `storage: "symbol"` works through a proxy.
const USE = "console.log(new Proxy(new Box(), {}).get());";
const MAKER = { "empty.txt": "", "maker.cjs": `module.exports = () => ${JSON.stringify(BOX + USE)};` };

const WEBPACKS = ["webpack", "oldest-webpack5", "webpack4"];
const RSPACKS = ["@rspack/core", "oldest-rspack"];

/** Gives the project, with the build's errors and warnings as `problems`. */
async function build(name, config, files) {
  const box = project({
    "main.js": `export ${BOX}\n${USE}`,
    ...files,
    "build.cjs": `const { resolve } = require("node:path");
      const tool = require("${name}");
      const plugin = require("babel-plugin-downlevel-private/webpack");
      const ours = plugin({ storage: "symbol" });
      const loader = { loader: "babel-plugin-downlevel-private/loader", options: { storage: "symbol" } };
      (tool.rspack ?? tool)({ mode: "none", entry: "./main.js", ${config} }, (error, stats) => {
        if (error) throw error;
        const { errors, warnings } = stats.toJson();
        console.log(JSON.stringify([...errors, ...warnings].map((each) => each.message ?? each)));
      });`,
  });
  const { code, stdout, stderr } = await runTool("node", ["--openssl-legacy-provider", "build.cjs"], box.cwd);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  return { ...box, problems: JSON.parse(stdout) };
}

/** Gives what the bundle prints, after a build with nothing to report. */
async function printed(name, config, files) {
  const { problems, node } = await build(name, config, files);
  expect(problems).toEqual([]);
  return node("dist/main.js");
}

describe.each(WEBPACKS)("%s", (name) => {
  // As speed-measure-webpack-plugin does.
  test.concurrent("lowers modules for a plugin that is shown a proxy of the compilation", async () => {
    const config = `plugins: [(compiler) => {
      const tap = (id, run) => compiler.hooks.compilation.tap(id, (compilation) => run(new Proxy(compilation, {})));
      plugin({ storage: "symbol", runtime: "import" }).apply(Object.create(compiler, { hooks: { value: { ...compiler.hooks, compilation: { tap } } } }));
    }]`;
    const { problems, node, read } = await build(name, config);
    expect([problems, await node("dist/main.js")]).toEqual([[], "1\n"]);
    // The output pass would have put the helpers beside the class.
    expect(read("dist/main.js")).toContain("__WEBPACK_IMPORTED_MODULE_");
  });

  // As create-react-app's ModuleScopePlugin does.
  const fence = `resolve: { plugins: [{ apply: ({ hooks }) => hooks.file.tapAsync("fence", ({ context, path }, _, done) =>
    done(context.issuer && !path.startsWith(__dirname) ? new Error("outside the project") : undefined)) }] }`;

  test.concurrent.each(["undefined", '"import"'])("serves helpers past a fence, with runtime: %s", async (runtime) => {
    expect(await printed(name, `${fence}, plugins: [plugin({ storage: "symbol", runtime: ${runtime} })]`)).toBe("1\n");
  });
});

test.concurrent("webpack tells a function in `externals` who imports the runtime", async () => {
  const externals = `({ request, contextInfo }, done) => done(null, contextInfo.issuer ? "commonjs " + request : undefined)`;
  const { read } = await build("webpack", `externals: ${externals}, plugins: [plugin({ runtime: "import" })]`);
  expect(read("dist/main.js")).toContain('require("babel-plugin-downlevel-private/runtime")');
});

describe.each(["webpack", ...RSPACKS])("%s", (name) => {
  test.concurrent.each(["EvalSourceMapDevToolPlugin", "EvalDevToolModulePlugin"])(
    "lowers what a loader generates, with %s",
    async (devtool) => {
      const config = `devtool: false, plugins: [ours, new tool.${devtool}({})]`;
      expect(await printed(name, config, { ...MAKER, "main.js": 'import "!!./maker.cjs!./empty.txt";' })).toBe("1\n");
    },
  );

  test.concurrent("leaves a string that the user gives to eval", async () => {
    const call = 'eval("class Own { #a; }");';
    const { read } = await build(name, "plugins: [ours]", { "main.js": `\n${call}\n` });
    expect(read("dist/main.js")).toContain(call);
  });

  test.concurrent("keeps the map of a chunk that holds a bundle made with an eval devtool", async () => {
    const { node } = await build(name, 'devtool: "source-map", plugins: [ours]', {
      "main.js": `\neval(${JSON.stringify(`${BOX}${USE}\n//# sourceURL=webpack://box`)});
        console.log(/main.js:\\d+/.exec(new Error().stack)[0]);`,
    });
    expect(await node("--enable-source-maps", "dist/main.js")).toBe("1\nmain.js:3\n");
  });

  test.concurrent("leaves an excluded module that is joined to others", async () => {
    const config = 'mode: "production", optimization: { minimize: false }, plugins: [plugin({ exclude: /box/ })]';
    const { read } = await build(name, config, {
      "main.js": 'import { Box } from "./box.js";\nconsole.log(new Box().get());',
      "box.js": `export ${BOX}`,
    });
    expect(read("dist/main.js")).toContain("this.#value");
  });

  test.concurrent("keeps the helpers inside if an ExternalsPlugin takes every import", async () => {
    const take = `({ request }, done) => done(null, request === "./main.js" ? undefined : "absent")`;
    expect(await printed(name, `plugins: [ours, new tool.ExternalsPlugin("commonjs", ${take})]`)).toBe("1\n");
  });
});

test.concurrent.each([
  ['include: resolve("app (old)")', ["#beside"]],
  ['include: "./app (old)/"', ["#beside"]],
  ['exclude: "app (old)"', ["#inside"]],
  ['include: "."', []],
])("webpack takes a folder for all that is in it: %s", async (filter, left) => {
  const { read } = await build("webpack", `plugins: [plugin({ ${filter} })]`, {
    "main.js": 'import "./app (old)/deep/a.js";\nimport "./app (old)er/b.js";',
    "app (old)/deep/a.js": "export class A { #inside; }",
    "app (old)er/b.js": "export class B { #beside; }",
  });
  expect(read("dist/main.js").match(/(?<={ )#\w+side/g) ?? []).toEqual(left);
});

test.concurrent.each(["webpack", "webpack4"])("%s reports each copy that a filter does not leave out", async (name) => {
  const copier = `(compiler) => compiler.hooks.thisCompilation.tap("copier", (compilation) => {
    const text = ${JSON.stringify(BOX)};
    const source = tool.sources ? new tool.sources.RawSource(text) : { source: () => text, size: () => text.length };
    compilation.hooks.additionalAssets.tap("copier", () => {
      compilation.emitAsset("a.js", source, { sourceFilename: "public/a.js" });
      compilation.emitAsset("b.js", source, { sourceFilename: "public/skipped.js" });
      compilation.emitAsset("c.js", source);
      compilation.emitAsset("skipped.js", source);
    });
  })`;
  const { problems } = await build(
    name,
    `module: { noParse: /skipped/ }, plugins: [plugin({ exclude: /skipped/ }), ${copier}]`,
    { "main.js": 'import "./skipped.js";', "skipped.js": BOX },
  );
  expect(problems.map((text) => /\w+\.js/.exec(text)[0])).toEqual(["a.js", "c.js"]);
});

describe.each(["webpack", "webpack4", "@rspack/core"])("the loader in %s", (name) => {
  const PASS = { "pass.cjs": "module.exports = (code) => code;" };

  // vue-loader copies the rules for scripts to a component, and a `pre` loader then gets the whole file.
  test.concurrent.each([
    ["first", "[loader]", ""],
    ["first, with text before the markup", "[loader]", "Hello, "],
    ["after another loader", '[loader, "./pass.cjs"]', ""],
  ])("passes on a component that it gets %s", async (_, use, lead) => {
    const rules = `[{ test: /vue$/, loader: "./script.cjs" }, { test: /vue$/, enforce: "pre", use: ${use} }]`;
    const output = await printed(name, `module: { rules: ${rules} }`, {
      ...PASS,
      "main.js": 'import "./App.vue";',
      "App.vue": `${lead}<template><List class="a"><template #item /></List></template>\n<script>console.log(1)</script>`,
      "script.cjs": "module.exports = (code) => /<script>(.*)<.script>/.exec(code)[1];",
    });
    expect(output).toBe("1\n");
  });

  test.concurrent("reports a script that it cannot read", async () => {
    const { problems } = await build(name, 'module: { rules: [{ test: /main/, use: ["./pass.cjs", loader] }] }', {
      ...PASS,
      "main.js": "class A { #a: number; }",
    });
    expect(problems).toEqual([expect.stringContaining("main.js:1:13: ")]);
  });

  describe("before source-map-loader", () => {
    const config = `devtool: "source-map", module: { rules: [{ test: /main/, use: ["./source-map-loader/index.js", loader] }] }`;
    const files = {
      "main.js": `${BOX}\n${USE}\nconsole.log(/\\w+\\.[jt]s:\\d+/.exec(new Error().stack)[0]);\n//# ${"sourceMappingURL"}=maps/main.map`,
      "source-map-loader/index.js": `module.exports = function (code, map) {
        const [comment, data] = /\\/\\/# sourceMappingURL=data:.*,(.*)/.exec(code) ?? [""];
        this.callback(null, code.replace(comment, ""), data ? JSON.parse(Buffer.from(data, "base64")) : map);
      };`,
    };

    test.concurrent("continues the file's own map", async () => {
      const map = { version: 3, sources: ["first.ts"], sourcesContent: [""], names: [], mappings: "AAIA;AACA;AACA" };
      const { node, problems } = await build(name, config, { ...files, "maps/main.map": JSON.stringify(map) });
      expect([problems, await node("--enable-source-maps", "dist/main.js")]).toEqual([[], "1\nfirst.ts:7\n"]);
    });

    test.concurrent("passes over a map that is missing", async () => {
      const { node, problems } = await build(name, config, files);
      expect([problems, await node("--enable-source-maps", "dist/main.js")]).toEqual([[], "1\nmain.js:3\n"]);
    });
  });
});

describe("the loader in webpack4", () => {
  const files = {
    "main.js": `export ${BOX}\nclass Plain { static size = new Box().get(); }\nconsole.log(Plain.size);`,
    "pass.cjs": "module.exports = (code) => code;",
    "keep.cjs": 'module.exports = (code) => "console.log(" + code.includes("static size =") + ")";',
  };

  test.concurrent.each([
    ["alone", "[loader]", "[]"],
    ["with the plugin", "[loader]", "[ours]"],
    ["with another loader and the plugin", '["./pass.cjs", loader]', "[ours]"],
  ])("a module with a private name loses its other fields too, %s", async (_, use, plugins) => {
    const config = `module: { rules: [{ test: /main/, use: ${use} }] }, plugins: ${plugins}`;
    const { problems, node, read } = await build("webpack4", config, files);
    expect([problems, syntaxLeft(read("dist/main.js")), await node("dist/main.js")]).toEqual([[], [], "1\n"]);
  });

  test.concurrent("leaves those fields to a compiler that follows", async () => {
    const config = 'module: { rules: [{ test: /main/, use: ["./keep.cjs", loader] }] }';
    expect(await printed("webpack4", config, files)).toBe("true\n");
  });
});
