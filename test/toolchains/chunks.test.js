// The plugins for Vite, Rollup and Rolldown, in builds that say where modules and assets go.
const { project, runTool } = require("./project.js");

const box = (value) => `class { #value = ${value}; get() { return this.#value; } }`;

const FILES = {
  "package.json": '{ "type": "module" }',
  "node_modules/heavy/package.json": '{ "type": "module", "main": "index.js" }',
  "node_modules/heavy/index.js": `console.log("heavy");\nexport const Heavy = ${box(1)};`,
  "eager.js": `import { Heavy } from "heavy";\nexport const Own = ${box(2)};\nconsole.log(new Own().get(), new Heavy().get());`,
  "lazy.js": `export const Own = ${box(2)};\nconsole.log(new Own().get());\nglobalThis.later = () => import("heavy");`,
  "vendor-only.js": 'import { Heavy } from "heavy";\nconsole.log(new Heavy().get());',
};

async function run(script, files) {
  const folder = project({ ...FILES, ...files, "build.mjs": script });
  const { code, stdout, stderr } = await runTool("node", ["build.mjs"], folder.cwd);
  expect({ code, stderr }).toMatchObject({ code: 0 });
  return { ...folder, stdout, stderr };
}

const viteScript = (vite, input, output = "") => `import plugin from "babel-plugin-downlevel-private/vite";
  import { build } from "${vite}";
  const vendor = (id) => (id.includes("node_modules") ? "vendor" : undefined);
  const rollupOptions = { input: "${input}", output: { entryFileNames: "main.js", ${output} } };
  const { output } = await build({ logLevel: "warn", plugins: [plugin()], build: { modulePreload: false, rollupOptions } });
  console.log(output.map(({ name }) => name).sort().join());`;

const GROUPS = 'codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: "vendor", test: /heavy/ }] }';

test.concurrent.each([
  ["vite7", "manualChunks: (id) => vendor(id) ?? 'app'", "eager.js", "heavy\n2 1\n"],
  ["vite7", "manualChunks: vendor", "lazy.js", "2\n"],
  ["vite7", "manualChunks: { vendor: ['heavy'] }", "lazy.js", "2\n"],
  ["vite", "manualChunks: (id) => vendor(id) ?? 'app'", "eager.js", "heavy\n2 1\n"],
  ["vite", "manualChunks: vendor", "lazy.js", "2\n"],
  ["vite", GROUPS, "eager.js", "heavy\n2 1\n"],
])("in %s with %s, %s runs the same modules in the same order", async (vite, output, input, prints) => {
  const { node } = await run(viteScript(vite, input, output));
  expect(await node("dist/main.js")).toBe(prints);
});

test.concurrent("a lazy chunk does not import the entry for its helpers", async () => {
  const { node, write } = await run(viteScript("vite7", "lazy.js"));
  write(
    "page.js",
    'await import("./dist/main.js?version=2");\nglobalThis.document = { getElementsByTagName: () => [], querySelector() {} };\nawait later();',
  );
  expect(await node("page.js")).toBe("2\nheavy\n");
});

test.concurrent("a manual chunk with private members adds no file", async () => {
  const { stdout } = await run(viteScript("vite7", "vendor-only.js", "manualChunks: vendor"));
  expect(stdout).toBe("vendor,vendor-only\n");
});

test.concurrent.each(["rollup", "rolldown"])("in %s, an `external` path leaves the runtime's name", async (tool) => {
  const { stdout } = await run(`import plugin from "babel-plugin-downlevel-private/${tool}";
    import { ${tool} as bundle } from "${tool}";
    const built = await bundle({ input: "lazy.js", external: [/node_modules/, "heavy"], plugins: [plugin({ runtime: "import" })] });
    console.log((await built.generate({})).output[0].imports.join());`);
  expect(stdout).toBe("babel-plugin-downlevel-private/runtime\n");
});

test.concurrent.each(["vite7", "vite"])("%s warns of a script that it copies into a URL", async (vite) => {
  const { stderr } = await run(viteScript(vite, "main.js"), {
    "main.js": 'import url from "./worklet.js?url";\nconsole.log(url);',
    "worklet.js": `registerProcessor("box", ${box(1)});`,
  });
  expect(stderr).toMatch(/data URL in the chunk main.*#value.*copied-private-syntax/);
});

test.concurrent.each(["vite7", "vite"])(
  "%s's dev server filters a package by its scripts, not their sources",
  async (vite) => {
    const map = { version: 3, sources: ["src/index.ts"], sourcesContent: [""], names: [], mappings: "AAAA" };
    const { stdout } = await run(
      `import plugin from "babel-plugin-downlevel-private/vite";
    import { createServer } from "${vite}";
    const config = { logLevel: "error", plugins: [plugin({ include: "**/*.js" })], optimizeDeps: { include: ["heavy"] } };
    const server = await createServer({ ...config, server: { middlewareMode: true, ws: false } });
    const alive = setInterval(() => {}, 1000);
    const [, url] = /"([^"]*deps[^"]*)"/.exec((await server.transformRequest("/vendor-only.js")).code);
    console.log((await server.transformRequest(url)).code);
    await server.close();
    clearInterval(alive);`,
      {
        "node_modules/heavy/index.js": `export const Heavy = ${box(1)};\n//# sourceMappingURL=index.js.map`,
        "node_modules/heavy/index.js.map": JSON.stringify(map),
      },
    );
    expect([stdout.includes("Object has no"), stdout.includes("this.#value")]).toEqual([true, false]);
  },
);
