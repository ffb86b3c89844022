// The compiler itself on the old versions of Node that old builds are held on.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { transform } = require("../..");
const { exports: entries } = require("../../package.json");
const { BOX } = require("../cli/samples.js");
const { engines } = require("../support/engines.js");
const { fixtures } = require("../support/fixtures.js");
const { CLI, outputOf, run, sandbox } = require("../support/sandbox.js");

const NAME = "babel-plugin-downlevel-private";

describe.each(["node14", "node16"])("on %s", (engine) => {
  const inBox = (box, ...args) => outputOf(engines[engine], args, { cwd: box.cwd });

  test("both hosts give what they give here, for every fixture", async () => {
    const box = sandbox({
      "inputs.json": JSON.stringify(fixtures.map(({ source, sourceType }) => ({ source, sourceType }))),
      "lower.js": `const babel = require("@babel/core"), plugin = require("${NAME}");
        console.log(JSON.stringify(require("./inputs.json").map(({ source, sourceType }) => [
          plugin.transform(source, { sourceType, sourceMaps: "inline", classFields: "all" }).code,
          babel.transformSync(source, { sourceType, plugins: [plugin] }).code,
        ])));`,
    }).install("@babel/core");
    const [there, here] = await Promise.all([inBox(box, "lower.js"), box.node("lower.js")]);
    expect(JSON.parse(there)).toEqual(JSON.parse(here));
  });

  test("every entry has the same exports for import and require", async () => {
    const names = Object.keys(entries).filter((key) => key !== "./package.json");
    const box = sandbox({
      "load.mjs": `import { createRequire } from "module";
        for (const name of ${JSON.stringify(names.map((key) => NAME + key.slice(1)))}) {
          const [imported, required] = [await import(name), createRequire(import.meta.url)(name)];
          const keys = Object.keys(required);
          console.log(name, keys.length > 0 && keys.every((key) => typeof imported[key] === (key === "raw" ? "boolean" : "function")));
        }`,
    }).install();
    expect(await inBox(box, "load.mjs")).toBe(names.map((key) => `${NAME}${key.slice(1)} true\n`).join(""));
  });

  test("the command reads pipes and UTF-16, traces findings, reports errors and has room for deep code", async () => {
    const box = sandbox({
      "src/wide.js": Buffer.from(`\uFEFF${BOX}`, "utf16le"),
      "src/deep.js": `class A { #x = ${"[".repeat(20_000)}${"]".repeat(20_000)}; }`,
      "src/mapped.js": BOX,
      "src/mapped.js.map": '{"version":3,"sources":["../node_modules/box/a.js"],"names":[],"mappings":";AAAA"}',
    });
    const cli = (args, input) => run(engines[engine], [CLI, ...args.split(" ")], { cwd: box.cwd, input });
    expect(await cli("transpile -q", BOX)).toEqual({ code: 0, stdout: transform(BOX).code, stderr: "" });
    expect(await cli("check src")).toMatchObject({ code: 1, stderr: expect.stringContaining("  box: 1 place\n") });
    expect(await cli("transpile src -sd lib -q")).toEqual({ code: 0, stdout: "", stderr: "" });
    expect((await cli("check lib")).code).toBe(0);
    expect(await inBox(box, "lib/wide.js")).toBe("1\n");
    expect(await cli("transpile --loose")).toMatchObject({ code: 2, stderr: expect.stringContaining("'--loose'") });
    expect(await cli("transpile src/wide.js -o lib/wide.js/a/b.js")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("not a directory (ENOTDIR)"),
    });
  });

  test("the command watches", async () => {
    const box = sandbox({ "src/a.js": "" });
    const child = spawn(engines[engine], [CLI, "transpile", "src", "-wd", "lib"], { cwd: box.cwd });
    let said = "";
    child.stderr.on("data", (chunk) => {
      said += chunk;
    });
    try {
      while (!said.includes("Watching")) await once(child.stderr, "data");
      box.write("src/a.js", BOX);
      while (!said.includes("Lowered 1 file")) await once(child.stderr, "data");
    } finally {
      child.kill();
    }
    expect(box.read("lib/a.js")).toBe(transform(BOX).code);
  });
});

describe("on Node 10", () => {
  const LINE = `${NAME} needs Node 14\\.18 or later, and this is Node 10\\.[\\d.]+\\n`;

  test("the command prints one line", async () => {
    const stderr = expect.stringMatching(new RegExp(`^error: ${LINE}$`));
    expect(await run(engines.node10, [CLI, "--help"])).toEqual({ code: 1, stdout: "", stderr });
  });

  test.each(["", "/webpack", "/loader"])("the entry %j throws one line", async (entry) => {
    const script = `try { require("${NAME}${entry}"); } catch (error) { console.log(error.stack); }`;
    const printed = await outputOf(engines.node10, ["-e", script], { cwd: sandbox().install().cwd });
    expect(printed).toMatch(new RegExp(`^${LINE}$`));
  });
});

test("Babel's asynchronous API loads the plugin by name inside Jest, where import() fails", async () => {
  const options = { cwd: sandbox().install().cwd, configFile: false, plugins: ["downlevel-private"] };
  expect((await require("@babel/core").transformAsync(BOX, options)).code).not.toContain("#value;");
});
