// `include` and `exclude` where the output pass has a say: two instances in one build, and classes of unknown origin.
const { syntaxLeft } = require("../support/hosts.js");
const { project, runTool } = require("./project.js");

/** Each prints its warnings. `minify` and `plugins` are in scope. */
const BUILDS = {
  esbuild: `const { warnings } = await tool.build({ entryPoints: ["main.js"], bundle: true, outdir: "dist", target: "es2022", minify, plugins, logLevel: "error" });
    for (const { text } of warnings) console.log(text);`,
  rollup: `const onwarn = ({ message }) => console.log(message);
    await (await tool.rollup({ input: "main.js", plugins, onwarn })).write({ dir: "dist", format: "cjs" });`,
  rolldown: `const onwarn = ({ message }) => console.log(message);
    await tool.build({ input: "main.js", plugins, onwarn, output: { format: "cjs", minify } });`,
  vite: `const lib = { entry: "main.js", formats: ["cjs"], fileName: () => "main.js" };
    const customLogger = { ...tool.createLogger("silent"), warn: console.log };
    await tool.build({ logLevel: "warn", customLogger, plugins, build: { lib, minify, target: "es2022" } });`,
  webpack: `tool.default({ mode: minify ? "production" : "development", devtool: false, entry: "./main.js", plugins }, (error, stats) => {
    if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
    for (const warning of stats.toJson().warnings) console.log(warning.message ?? warning);
  });`,
};
const ENTRIES = { vite7: "vite", webpack4: "webpack", "@rspack/core": "webpack" };

async function build(tool, plugins, files, minify = false) {
  const entry = ENTRIES[tool] ?? tool;
  const box = project({
    ...files,
    "build.mjs": `import * as tool from "${tool}";
      import plugin from "babel-plugin-downlevel-private/${entry}";
      const [minify, plugins] = [${minify}, ${plugins}];
      ${BUILDS[entry]}`,
  });
  const { code, stdout, stderr } = await runTool("node", ["--openssl-legacy-provider", "build.mjs"], box.cwd);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  return {
    warnings: stdout,
    left: [...new Set(syntaxLeft(box.read("dist/main.js")))],
    run: () => box.node("dist/main.js"),
  };
}

const classOf = (name, field, more = "") =>
  `export class ${name} { ${more} #${field} = "${name}"; read() { return this.#${field}; } }`;

const ACCESSOR = (name) => `const mark = (..._: unknown[]) => {};
  export class ${name} { @mark accessor size = "${name}"; read() { return this.size; } }`;

describe("a storage for each package", () => {
  const QUEUE = 'plugin({ include: "**/queue.*", storage: "property" })';
  const REST = 'plugin({ exclude: "**/queue.*" })';
  const ORDERS = [`[${QUEUE}, ${REST}]`, `[${REST}, ${QUEUE}]`];
  const main = (extension) => `import { Queue } from "./queue.${extension}";
    import { Wallet } from "./wallet.${extension}";
    for (const each of [new Queue(), new Wallet()]) console.log(each.read(), Object.getOwnPropertySymbols(each).length);`;

  async function expectOwnStorages(...settings) {
    const { warnings, left, run } = await build(...settings);
    expect([warnings, left, await run()]).toEqual(["", [], "Queue 1\nWallet 0\n"]);
  }

  describe.each([...Object.keys(BUILDS), ...Object.keys(ENTRIES)])("%s", (tool) => {
    const files = {
      "main.js": main("js"),
      "queue.js": classOf("Queue", "value"),
      "wallet.js": classOf("Wallet", "value"),
    };
    test.concurrent.each(ORDERS)("%s", (plugins) => expectOwnStorages(tool, plugins, files, plugins === ORDERS[0]));
  });

  // These classes are left to the output pass.
  describe.each([
    ["esbuild", "value", true],
    ["esbuild", "value", false],
    ["rolldown", "secret", true],
  ])("with decorated fields in %s, the wallet's #%s, minified: %s", (tool, field, minify) => {
    const decorated = (name, field) =>
      `const mark = (..._: unknown[]) => {};\n${classOf(name, field, "@mark open = 1;")}`;
    const files = {
      "tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true } }',
      "main.js": main("ts"),
      "queue.ts": decorated("Queue", "value"),
      "wallet.ts": decorated("Wallet", field),
    };
    test.concurrent.each(ORDERS)("%s", (plugins) => expectOwnStorages(tool, plugins, files, minify));
  });

  test.concurrent.each(ORDERS)("each has an output pass of its own in Rspack: %s", (plugins) =>
    expectOwnStorages("@rspack/core", plugins, {
      "main.js": main("js").replace("./wallet", "./maker.cjs!./wallet"),
      "queue.js": classOf("Queue", "value"),
      "wallet.js": "",
      "maker.cjs": `module.exports = () => '${classOf("Wallet", "key")}';`,
    }),
  );

  test.concurrent.each(ORDERS)("esbuild's field for an accessor belongs to its module: %s", (plugins) =>
    expectOwnStorages("esbuild", plugins, {
      "tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true } }',
      "main.js": main("ts"),
      "queue.ts": classOf("Queue", "value"),
      "wallet.ts": ACCESSOR("Wallet"),
    }),
  );

  test.concurrent("a class of uncertain origin stays hard private, with a warning", async () => {
    const maker = `{ name: "maker", setup: ({ onLoad }) => onLoad({ filter: /wallet/ }, () => ({ contents: '${classOf("Wallet", "key")}' })) }`;
    const files = { "main.js": main("js"), "queue.js": classOf("Queue", "value"), "wallet.js": "" };
    const { warnings, run } = await build("esbuild", `[${maker}, ${QUEUE}]`, files);
    expect(warnings).toMatch(/main\.js:\d+:\d+: warning: .*#key.*\(unknown-origin-storage\)/);
    expect(await run()).toBe("Queue 1\nWallet 0\n");
  });
});

describe("beside an excluded class", () => {
  const OURS = 'plugin({ exclude: "**/kept.js" })';
  const files = {
    "main.js": 'import { Kept } from "./kept.js";\nimport "./made.js";\nconsole.log(new Kept().read());',
    "kept.js": `${classOf("Kept", "value")}\nexport class Unused { #one; #two; }`,
    "made.js": "",
  };
  const added = (field) => `globalThis.Added = ${classOf("Added", field).slice("export ".length)};`;
  const adder = (field) => `{ name: "adder", renderChunk: (code) => code + '\\n${added(field)}' }`;
  const maker = (field) =>
    `{ name: "maker", setup: ({ onLoad }) => onLoad({ filter: /made/ }, () => ({ contents: '${added(field)}' })) }`;

  test.concurrent.each(Object.keys(BUILDS))("%s is silent if that is all that is left", async (tool) => {
    const { warnings, left, run } = await build(tool, `[${OURS}]`, files, true);
    expect([warnings, left.length, await run()]).toEqual(["", 1, "Kept\n"]);
  });

  test.concurrent("Vite 7 is silent about a .cjs file", async () => {
    const kept = `module.exports = { Kept: ${classOf("Kept", "value").slice("export ".length)} };`;
    const own = { "main.js": 'import all from "./node_modules/kept.cjs";\nconsole.log(new all.Kept().read());' };
    const plugins = "[plugin({ exclude: /node_modules/ })]";
    const { warnings, left } = await build("vite7", plugins, { ...own, "node_modules/kept.cjs": kept });
    expect([warnings, left]).toEqual(["", ["#value"]]);
  });

  const loads = (filter) =>
    `{ name: "loader", setup({ onLoad, onResolve }) {
      onResolve({ filter: /^virtual:/ }, ({ path }) => ({ path, namespace: "virtual" }));
      onLoad({ filter: ${filter} }, () => ({ contents: '${classOf("Kept", "value")}' }));
    } }`;

  test.concurrent.each([
    ["esbuild", "./kept.js?v=1", "/nothing/"],
    ["esbuild", "./kept.svelte", "/kept/"],
    ["esbuild", "virtual:kept", "/kept/"],
    ["webpack", "./kept.js#part"],
  ])("%s leaves an excluded %s", async (tool, request, filter) => {
    const main = `import { Kept } from "${request}";\nconsole.log(new Kept().read());`;
    const plugins = `[plugin({ exclude: /kept(\\.\\w+)?$/ }), ${filter ? loads(filter) : ""}]`;
    const { warnings, left } = await build(tool, plugins, { ...files, "main.js": main, "kept.svelte": "" });
    expect([warnings, [...new Set(left)].includes("#value")]).toEqual(["", true]);
  });

  test.concurrent("esbuild does not leave a minified accessor that an unused class could account for", async () => {
    const { left, run } = await build(
      "esbuild",
      `[${OURS}]`,
      {
        "tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true } }',
        "main.js":
          'import { one } from "./kept.js";\nimport { Made } from "./made.ts";\nconsole.log(new Made().read(), one);',
        "kept.js": `${classOf("Unused", "value")}\nexport const one = 1;`,
        "made.ts": ACCESSOR("Made"),
      },
      true,
    );
    expect([left, await run()]).toEqual([[], "Made 1\n"]);
  });

  test.concurrent.each([
    ["rollup", adder],
    ["rolldown", adder],
    ["esbuild", maker],
  ])("%s lowers a class that another plugin adds", async (tool, neighbour) => {
    const { warnings, left } = await build(tool, `[${neighbour("added")}, ${OURS}]`, files);
    expect([warnings, left]).toEqual(["", ["#value"]]);
  });

  test.concurrent.each([
    ["rollup", "has the same names", adder("value"), false],
    ["esbuild", "has the same names", maker("value"), false],
    ["esbuild", "is minified", maker("added"), true],
  ])("%s warns of an added class that %s", async (tool, _, neighbour, minify) => {
    const { warnings } = await build(tool, `[${neighbour}, ${OURS}]`, files, minify);
    expect(warnings).toMatch(/main\.js:\d+:\d+: warning: .*\(unknown-origin\)/);
  });
});
