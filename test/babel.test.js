const { readFileSync } = require("node:fs");
const { fixtures } = require("./support/fixtures.js");
const { runInRealm } = require("./support/realms.js");
const { join } = require("node:path");
const { testScenarios } = require("./support/babel-scenarios.js");
const { ROOT, run, sandbox } = require("./support/sandbox.js");

testScenarios(7, { node: process.execPath, cwd: ROOT });

test("babel-jest finds the plugin by its short name, and counts coverage in private methods", async () => {
  const box = sandbox({
    "package.json": "{}",
    "babel.config.json": JSON.stringify({ plugins: ["downlevel-private"] }),
    "box.js":
      "class Box {\n  #n = 1;\n  #used() {\n    return this.#n;\n  }\n  #unused() {\n    return 2;\n  }\n  get() {\n    return this.#used();\n  }\n}\nmodule.exports = Box;\n",
    "box.test.js":
      'const Box = require("./box");\ntest("get", () => { expect(new Box().get()).toBe(1); expect(String(Box)).not.toContain("#"); });',
  }).install();
  const jest = join(ROOT, "node_modules/jest/bin/jest.js");
  const { code, stderr } = await run(
    process.execPath,
    [jest, "--coverage", "--coverageReporters=lcovonly", "--no-cache"],
    { cwd: box.cwd },
  );
  expect({ code, stderr }).toMatchObject({ code: 0 });
  expect(box.read("coverage/lcov.info").match(/^DA:.*/gm)).toEqual([
    "DA:2,1",
    "DA:4,1",
    "DA:7,0",
    "DA:10,1",
    "DA:13,1",
  ]);
});

test.each([[[]], [["@babel/plugin-transform-class-properties"]]])(
  "Jest takes a class in a mock's factory, with %j before us",
  (earlier) => {
    const plugins = [...earlier, require("..")];
    const source = 'import a from "./a";\njest.mock("./a", () => new (class { #x = 1; x = this.#x; })());';
    const { code } = require("@babel/core").transformSync(source, { configFile: false, plugins, presets: ["jest"] });
    expect(code).toMatch(/^_getJestObj\(\)\.mock\(.*_setUpHelpers\(\)/s);
  },
);

test.each(fixtures.filter(({ name }) => /^(everyday|privacy|super)/.test(name)))(
  "a printer that preserves the format prints $name so that it runs",
  async (fixture) => {
    const { code } = require("@babel/core").transformSync(fixture.source, {
      configFile: false,
      sourceType: fixture.sourceType,
      retainLines: true,
      parserOpts: { tokens: true, createParenthesizedExpressions: true },
      generatorOpts: { experimental_preserveFormat: true },
      plugins: [require("..")],
    });
    expect(await runInRealm(code, fixture)).toBe(readFileSync(fixture.path("stdout.txt"), "utf8"));
  },
);
