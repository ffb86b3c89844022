const { readFileSync } = require("node:fs");
const babel = require("@babel/core");
const acorn = require("acorn");
const plugin = require("../..");
const { engines } = require("../support/engines.js");
const { fixtures, runFixture } = require("../support/fixtures.js");
const { hosts } = require("../support/hosts.js");
const { outputOf, sandbox } = require("../support/sandbox.js");

/** Node 10 prints objects differently, so both engines print JSON here. It also lacks these two built-ins. */
const PRELUDE = `
Object.defineProperty(global, "globalThis", { value: global, writable: true, configurable: true });
Object.hasOwn = Object.hasOwn || ((object, key) => Object.getOwnPropertyDescriptor(object, key) !== undefined);
console.log = (...values) => void process.stdout.write(values.map((value) => { try { return JSON.stringify(value); } catch (error) { return String(value); } }) + "\\n");`;

const NEED_NEW_ENGINE = [
  // Node 10 evaluates any property target of a pattern too late, private or not.
  "assignments/array-pattern-target-order",
  "assignments/object-pattern-target-order",
  // It aborts when an anonymous class becomes a prototype.
  "names/anonymous-class-stays-anonymous",
  // It has no WeakRef and no FinalizationRegistry.
  "surroundings/arrow-field-keeps-its-object-alive",
  "surroundings/call-receiver-is-freed-across-yield",
  "surroundings/cleared-variable-frees-its-fields-across-await",
  "surroundings/object-is-not-finalised-during-its-async-private-method",
  // It names the arrow, in a class or not.
  "surroundings/parenthesised-target-does-not-name-an-arrow",
  // It has no process.getBuiltinModule and no structuredClone.
  "optional-chains/delete-and-undetectable",
  "privacy/reflection-shows-nothing-extra",
];

function isEs2018(code) {
  try {
    return Boolean(acorn.parse(code, { ecmaVersion: 2018 }));
  } catch {
    return false;
  }
}

describe("Node 10", () => {
  const suitable = fixtures.filter(
    ({ name, source, sourceType }) =>
      sourceType === "script" &&
      !NEED_NEW_ENGINE.includes(name) &&
      isEs2018(hosts.standalone(source, { classFields: "all" })),
  );

  test("has no private syntax of its own, and most fixtures suit it", async () => {
    await expect(outputOf(engines.node10, ["-e", "class A { #x }"])).rejects.toThrow("SyntaxError");
    expect(suitable.length).toBeGreaterThan(100);
  });

  test.concurrent.each(suitable)("$name", async (fixture) => {
    const flags = ["-r", sandbox({ "prelude.js": PRELUDE }).path("prelude.js")];
    const expected = await runFixture(fixture, fixture.source, engines.node24, flags);
    for (const [host, storage] of [
      ["standalone", "weakmap"],
      ["babel", "adaptive"],
    ]) {
      const code = hosts[host](fixture.source, { sourceType: "script", classFields: "all", storage });
      expect(await runFixture(fixture, code, engines.node10, flags)).toBe(expected);
    }
  });

  test("loads the imported helpers", async () => {
    const code = hosts.standalone("class A { #x = 1; x() { return this.#x; } }\nconsole.log(new A().x());", {
      runtime: "import",
    });
    expect(await outputOf(engines.node10, [sandbox({ "a.js": code }).install().path("a.js")])).toBe("1\n");
  });
});

describe("React Native", () => {
  const forHermes = (source, options) =>
    babel.transformSync(source, {
      cwd: __dirname,
      filename: "App.js",
      configFile: false,
      presets: [["module:@react-native/babel-preset", { enableBabelRuntime: false }]],
      plugins: [[plugin, options]],
    }).code;
  const onHermes = (code) =>
    outputOf(engines.hermes, [
      "-w",
      sandbox({ "a.js": `var console = { log: print };\n(function () {\n${code}\n})();` }).path("a.js"),
    ]);
  const everyday = fixtures.filter(({ name }) => name.startsWith("everyday"));

  describe.each(["weakmap", "adaptive", "symbol"])("with storage %s", (storage) => {
    test.each(everyday)("$name runs on Hermes", async ({ source, path }) => {
      const code = forHermes(source, { storage });
      expect(code).not.toContain("classPrivateField");
      expect(await onHermes(code)).toBe(readFileSync(path("stdout.txt"), "utf8"));
    });
  });

  test("a Flow field with no value does not wipe what the parent set, as FlatList needs", async () => {
    const source =
      "// @flow\nclass Base { constructor(props) { this.props = props; } }\nclass List extends Base { props: number; #rows = this.props; rows() { return this.#rows; } }\nconsole.log(new List(3).rows());";
    expect(await onHermes(forHermes(source, {}))).toBe("3\n");
  });
});
