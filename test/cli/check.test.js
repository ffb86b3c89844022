const { renameSync } = require("node:fs");
const esbuild = require("esbuild");
const { sandbox } = require("../support/sandbox.js");
const { BOX, PLAIN } = require("./samples.js");

test.concurrent("check lists private syntax by place, and nothing that only looks like it", async () => {
  const box = sandbox({
    "a/box.js": BOX,
    "a/fine.js": "class A { m() { return '#x'; } } // this.#y",
    "a/types.d.ts": "declare class A { #private; }",
  });
  expect(await box.cli("check a")).toMatchObject({ code: 1, stdout: "a/box.js:2:3: #value\na/box.js:3:29: #value\n" });
  expect(await box.cli("check a --ignore box.js")).toMatchObject({ code: 0, stdout: "" });
});

const GRID = "export class Grid {\n  #cells = 1;\n}\n";
const APP = {
  "main.js": `export * from "@acme/grid";\n${BOX}`,
  "node_modules/@acme/grid/index.js": GRID,
};

test.concurrent.each(["linked", "inline", "external"])(
  "a %s source map leads to the original file, and the command that check suggests is the cure",
  async (sourcemap) => {
    const box = sandbox(APP);
    const options = {
      entryPoints: ["main.js"],
      outdir: "my dist",
      bundle: true,
      minify: true,
      format: "esm",
      sourcemap,
    };
    const buildAndCheck = async () => {
      await esbuild.build({ ...options, absWorkingDir: box.cwd });
      return box.cli(["check", "my dist"]);
    };
    const { code, stdout, stderr } = await buildAndCheck();
    expect(code).toBe(1);
    expect(stdout).toMatch(/^my dist\/main\.js:1:\d+: #\w \(from node_modules\/@acme\/grid\/index\.js:2:3\)\n/);
    expect(stdout).toContain("(from main.js:4:29)\n");
    expect(stderr).toContain("It comes from:\n  @acme/grid: 1 place\n  files outside node_modules: 2 places\n");
    expect((await box.cli(/npx downlevel-private (.*)/.exec(stderr)[1])).code).toBe(0);
    expect((await buildAndCheck()).stderr).not.toContain("grid");
  },
);

const mapTo = (source, more) =>
  JSON.stringify({ version: 3, sources: [source], names: [], mappings: ";AAAA", ...more });

test.concurrent.each([
  ["webpack:///./node_modules/grid/a.js", "grid: 1 place\n"],
  ["webpack://app/./node_modules/a/node_modules/grid/a.js", "grid: 1 place, in node_modules/a/node_modules/grid\n"],
  [
    "../node_modules/.pnpm/grid@1/node_modules/grid/a.js",
    "grid: 1 place, in node_modules/.pnpm/grid@1/node_modules/grid\n",
  ],
  ["../node_modules/%40acme/grid/a.js", "@acme/grid: 1 place\n"],
  ["../node_modules/.cache/a.js", "files outside node_modules"],
  ["../my_node_modules/grid/a.js", "files outside node_modules"],
  ["webpack://@acme/app/./src/a.js?1f2e", "files outside node_modules"],
  ["webpack:///src/a.js", "files outside node_modules"],
  ["turbopack:///[project]/src/a.js", "files outside node_modules"],
  ["webpack://_N_E/../../src/pages/_error.tsx", "sources that are not on disk"],
  [null, "code that no source map covers"],
])("the source %s is summed up as %j", async (source, row) => {
  const box = sandbox({ "dist/a.js": GRID, "dist/a.js.map": mapTo(source) });
  for (const folder of ["src", "node_modules/.cache", "my_node_modules/grid"]) box.write(`${folder}/a.js`, GRID);
  expect((await box.cli("check dist")).stderr).toContain(`It comes from:\n  ${row}`);
});

test.concurrent("finds a source that is named from the project's folder", async () => {
  const box = sandbox({
    "dist/a.js": GRID,
    "dist/a.js.map": mapTo("node_modules/grid/a.js"),
    "node_modules/grid/a.js": "",
  });
  expect((await box.cli("check dist")).stdout).toBe("dist/a.js:2:3: #cells (from node_modules/grid/a.js:1:1)\n");
});

test.concurrent("follows a sourceRoot and an index map", async () => {
  const map = JSON.parse(mapTo("a.js", { sourceRoot: "../node_modules/grid" }));
  const index = JSON.stringify({ version: 3, sections: [{ offset: { line: 0, column: 0 }, map }] });
  const box = sandbox({ "dist/a.js": GRID, "dist/a.js.map": index });
  expect((await box.cli("check dist")).stdout).toBe("dist/a.js:2:3: #cells (from node_modules/grid/a.js:1:1)\n");
});

test.concurrent("a map's text neither reaches the terminal raw nor joins the suggested command", async () => {
  const box = sandbox({
    "a.js": GRID,
    "a.js.map": mapTo("node_modules/a;b\x1b[2J/a.js"),
    "node_modules/a;b\x1b[2J/a.js": "",
  });
  const { stdout, stderr } = await box.cli("check a.js");
  expect(stdout + stderr).not.toContain("\x1b");
  expect(stderr).toContain("transpile node_modules --packages <names> ");
});

test.concurrent.each(["{", "{}", undefined])("reports the findings and warns if the map is %s", async (map) => {
  const box = sandbox({ "a.js": `${GRID}//# sourceMappingURL=b.map`, ...(map && { "b.map": map }) });
  expect(await box.cli("check a.js")).toEqual({
    code: 1,
    stdout: "a.js:2:3: #cells\n",
    stderr: expect.stringMatching(/^a\.js:4:1: warning: .*\(invalid-source-map\)\n.*build it with source maps/s),
  });
});

test.concurrent("in node_modules, names each package once, by the file that is installed", async () => {
  const box = sandbox({
    "node_modules/plain/a.js": PLAIN,
    "node_modules/outer/a.js": GRID,
    "node_modules/outer/a.js.map": mapTo("node_modules/bundled/a.js"),
    "node_modules/outer/b.js": `${GRID}//# sourceMappingURL=missing.map`,
    "node_modules/.pnpm/linked@1/node_modules/linked/a.js": GRID,
    "own/a.js": GRID,
  });
  box.link("node_modules/linked", ".pnpm/linked@1/node_modules/linked");
  box.link("node_modules/workspace", "../own");
  expect((await box.cli("check node_modules")).stderr.split("\n").slice(1, 5)).toEqual([
    "It comes from:",
    "  linked: 1 place, in node_modules/.pnpm/linked@1/node_modules/linked",
    "  outer: 2 places",
    "  workspace: 1 place",
  ]);
  expect((await box.cli("check node_modules -q")).stderr).toBe("");
});

test.concurrent("--class-fields all reports what transpile removes with it", async () => {
  const box = sandbox({
    "a.js": "class A {\n  a;\n  static b = class { ['c'] = 1 };\n  static {}\n  accessor d;\n  m() {}\n}",
    "b.ts": "declare class D { a }\nabstract class B {\n  declare a: 1;\n  abstract b;\n  c: 1;\n  d;\n  e: 1 = 1;\n}",
  });
  expect((await box.cli("check .")).code).toBe(0);
  expect(await box.cli("check . --class-fields all")).toMatchObject({
    code: 1,
    stdout:
      "a.js:2:3: field a\na.js:3:3: static field b\na.js:3:22: field\na.js:4:3: static block\na.js:5:3: accessor d\n" +
      "b.ts:6:3: field d\nb.ts:7:3: field e\n",
    stderr: expect.stringContaining("--in-place --class-fields all\n"),
  });
  await box.cli("transpile . --in-place --class-fields all");
  expect(await box.cli("check . --class-fields all")).toMatchObject({ code: 0, stdout: "" });
});

test.concurrent("with no file to read, check fails and transpile warns", async () => {
  const box = sandbox({ "src/Code.gs": BOX, "lib/a.js": BOX });
  const stderr = expect.stringMatching(/No file was read: 1 file did not pass --extensions .* have \.gs\./);
  expect(await box.cli("check src -q")).toEqual({ code: 1, stdout: "", stderr });
  expect(await box.cli("transpile src -d out -q")).toEqual({ code: 0, stdout: "", stderr });
  expect(await box.cli("transpile src -d out -D")).toEqual({ code: 0, stdout: "", stderr });
  expect((await box.cli("check src --extensions gs")).stdout).toContain("#value");
  expect(await box.cli("check lib --ignore a.js")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("--ignore"),
  });
  renameSync(box.path("lib/a.js"), box.path("a.js"));
  expect(await box.cli("check lib")).toMatchObject({ code: 1, stderr: expect.stringContaining("hold none") });
});

test.concurrent("with its folder forgotten, check fails and transpile warns", async () => {
  const box = sandbox({ "dist/a.js": BOX });
  const stderr = expect.stringContaining("No file was read: none was named");
  expect(await box.cli("check")).toEqual({ code: 1, stdout: "", stderr });
  expect(await box.cli("transpile")).toEqual({ code: 0, stdout: "", stderr });
  expect((await box.cli("check", { input: PLAIN })).code).toBe(0);
  for (const empty of ["check -", "check -f empty.js"]) expect((await box.cli(empty)).code).toBe(0);
});

test.concurrent("does not suggest a command that would leave a package's TypeScript sources as they are", async () => {
  const box = sandbox({
    "node_modules/grid/a.ts": GRID,
    "node_modules/grid/b.jsx": GRID,
    "node_modules/grid/c.js": "",
  });
  const before = (await box.cli("check node_modules")).stderr;
  expect(before).toContain("  grid: 2 places\n");
  await box.cli(/npx downlevel-private (.*)/.exec(before)[1]);
  const { code, stderr } = await box.cli("check node_modules");
  expect([code, stderr]).toEqual([1, expect.stringContaining("  grid: 1 place, only in TypeScript sources\n")]);
  expect(stderr).not.toContain("transpile");
  expect((await box.cli(`check node_modules ${/add (--.*)/.exec(stderr)[1]}`)).code).toBe(0);
});

test.concurrent("suggests packages by name, with all fields, and never a workspace", async () => {
  const box = sandbox({
    "node_modules/.pnpm/linked@1/node_modules/linked/a.js": GRID,
    "node_modules/outer/node_modules/nested/a.js": GRID,
    "app/own/a.js": GRID,
  });
  box.link("node_modules/workspace", "../app/own");
  const rest = "node_modules --packages linked,nested --in-place --class-fields all\n";
  expect((await box.cli("check node_modules")).stderr).toContain(`transpile ${rest}`);
  expect((await box.cli("check ../node_modules", { cwd: box.path("app") })).stderr).toContain(`transpile ../${rest}`);
});

test.concurrent("suggests every package of a bundle, but not of a large node_modules", async () => {
  const box = sandbox();
  for (const name of "abcd") {
    box.write(`node_modules/${name}/a.js`, GRID);
    box.write(`dist/${name}.js`, GRID);
    box.write(`dist/${name}.js.map`, mapTo(`../node_modules/${name}/src/a.ts`));
  }
  expect((await box.cli("check dist")).stderr).toContain("--packages a,b,c,d ");
  expect((await box.cli("check node_modules")).stderr).toContain("--packages <names> ");
});

test.concurrent.each(["eval", "eval-source-map"])("reads the strings of webpack's devtool %s", async (devtool) => {
  const box = sandbox(APP);
  const config = JSON.stringify({ entry: "./main.js", mode: "development", devtool });
  const buildAndCheck = async () => {
    await box.node("-e", `require(${JSON.stringify(require.resolve("webpack"))})(${config}, () => {})`);
    return box.cli("check dist");
  };
  const { code, stdout, stderr } = await buildAndCheck();
  expect(code).toBe(1);
  expect(stdout).toMatch(/^dist\/main\.js:\d+:1: #cells \(in the eval of webpack.*\/@acme\/grid\/index\.js\)$/m);
  expect(stderr).toContain("  @acme/grid: 1 place\n  files outside node_modules: 2 places\ntranspile cannot lower");
  await box.cli("transpile . --in-place --ignore dist");
  expect((await buildAndCheck()).code).toBe(0);
});

test.concurrent("reads an eval string that holds a line separator, or has spaces after it", async () => {
  const module = JSON.stringify(`"\u2028"; class A { #a; }\n//# sourceURL=webpack:///./a.js?`);
  const box = sandbox({ "b.js": `\r\n  eval(${module}); \r\n` });
  expect((await box.cli("check b.js")).stdout).toBe("b.js:2:3: #a (in the eval of webpack:///./a.js)\n");
});
