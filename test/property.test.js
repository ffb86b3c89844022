// `storage: "property"`. The programs of libraries/ and limits/ end with what they must print, as comments.
const { execFile } = require("node:child_process");
const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { promisify } = require("node:util");
const vm = require("node:vm");
const babel = require("@babel/core");
const esbuild = require("esbuild");
const { rollup } = require("rollup");
const terser = require("terser");
const ts = require("typescript");
const plugin = require("..");
const { hosts, syntaxLeft } = require("./support/hosts.js");
const { ROOT, sandbox } = require("./support/sandbox.js");

const storage = "property";
const ES5 = [["@babel/preset-env", { targets: "ie 11", modules: false }]];
const LIBRARIES = ["@vue/reactivity", "mobx", "valtio", "immer", "lodash", "clone"];

function programsIn(folder) {
  const path = join(ROOT, "fixtures/property-storage", folder);
  return readdirSync(path).map((name) => ({ name, source: readFileSync(join(path, name), "utf8") }));
}

const outputOf = (code) =>
  sandbox({ "main.mjs": code })
    .install(...LIBRARIES)
    .node("main.mjs");
const closingComments = (source) => /(?:^\/\/ .*\n)+(?![\s\S])/m.exec(source)[0].replace(/^\/\/ /gm, "");
const withBabel = (source, options) =>
  babel.transformSync(source, { configFile: false, cwd: ROOT, plugins: [[plugin, { storage }]], ...options }).code;

async function expectOutput(source, expected, builds = hosts) {
  for (const [build, lower] of Object.entries(builds)) {
    const code = lower(source, { storage, sourceType: "module" });
    expect(syntaxLeft(code)).toEqual([]);
    expect({ build, stdout: await outputOf(code) }).toEqual({ build, stdout: expected });
  }
}

beforeAll(() => jest.spyOn(console, "warn").mockImplementation(() => {}));

test.each(programsIn("libraries"))("with a library: $name", ({ source }) =>
  expectOutput(source, closingComments(source)),
);

test.each(programsIn("as-native"))("as natively: $name", async ({ name, source }) =>
  expectOutput(source, await outputOf(source), {
    ...hosts,
    imported: (code, options) => hosts.standalone(code, { ...options, runtime: "import" }),
    // preset-env names functions in its own way.
    ...(name !== "names.mjs" && { ES5: (code) => withBabel(code, { presets: ES5 }) }),
  }),
);

test.each(programsIn("limits"))("what it gives up: $name", async ({ source }) => {
  expect(await outputOf(source)).not.toBe(closingComments(source));
  await expectOutput(source, closingComments(source), { standalone: hosts.standalone });
});

const COUNTER = `class Counter {
  #count = 0;
  static #made = 0;
  #limit(n) { return Math.min(n, 10); }
  get #next() { return this.#count + 1; }
  add() { Counter.#made++; return (this.#count = this.#limit(this.#next)); }
}`;

describe.each(Object.entries(hosts))("%s", (_, lower) => {
  const evaluate = (source, options) => new Function(`return ${lower(`(${source})`, { storage, ...options })}`)();

  test("a field is an own enumerable property, and methods stay in the class", () => {
    const Counter = evaluate(COUNTER);
    const symbolsOf = (object) => Object.getOwnPropertySymbols(object).map(String);
    expect([{ ...new Counter() }, Counter.prototype, Counter].map(symbolsOf)).toEqual([
      ["Symbol(#count)"],
      ["Symbol(#limit)", "Symbol(#next)"],
      ["Symbol(#made)"],
    ]);
  });

  test("a class needs no helper, also in a function", () => {
    const source = "export class A { #x = 1; }\nexport function f() { class B { #y = 2; #m() {} } return B; }";
    expect(lower(source, { storage, runtime: "import" })).not.toMatch(/import/);
    expect(lower(source, { storage })).not.toMatch(/WeakMap|Object|Helpers/);
  });

  test("public fields follow publicFields", () => {
    const source = "class { #x; set y(value) { this.seen = value; } y = 1; }";
    const seen = ["define", "assign"].map((publicFields) => new (evaluate(source, { publicFields }))().seen);
    expect(seen).toEqual([undefined, 1]);
  });

  test("a script's class with only fields needs no closure, and shares no name", () => {
    const context = vm.createContext();
    const codes = ["A", "B"].map((name) =>
      lower(`class ${name} { #x = "${name}"; x() { return this.#x; } }`, { storage, sourceType: "script" }),
    );
    for (const code of codes) vm.runInContext(code, context);
    expect(codes[0]).not.toContain("=>");
    expect(vm.runInContext("new A().x() + new B().x()", context)).toBe("AB");
  });

  test("in a file with no exports, esbuild drops an unused class, and a used one needs no closure", () => {
    const source =
      "class Unused { #m() {} } class Used { #m() { return 1; } m() { return this.#m(); } } new Used().m();";
    const code = lower(source, { storage, sourceType: "script" });
    expect(vm.runInNewContext(code)).toBe(1);
    expect(code.match(/\blet \w*sed\b/g)).toEqual(["let Unused"]);
    expect(esbuild.transformSync(code, { format: "iife", treeShaking: true }).code).not.toContain("Unused");
  });

  test("an auto-accessor works through a proxy", () => {
    const Box = evaluate("class { accessor #a = 1; static accessor b = 2; sum() { return ++this.#a; } }");
    expect([new Proxy(new Box(), {}).sum(), new Proxy(Box, {}).b]).toEqual([2, 2]);
  });

  test("two scripts share no name, and need no WeakMap", () => {
    const context = vm.createContext();
    vm.runInContext("delete globalThis.WeakMap", context);
    for (const name of ["A", "B"])
      vm.runInContext(lower(COUNTER.replaceAll("Counter", name), { storage, sourceType: "script" }), context);
    expect(vm.runInContext("new A().add() + new B().add()", context)).toBe(2);
  });

  test("terser can mangle its properties", () => {
    const code = lower(`${COUNTER}; const c = new Counter(); c.add(); c.add();`, { storage, sourceType: "script" });
    expect(vm.runInNewContext(terser.minify_sync(code, { mangle: { properties: true } }).code)).toBe(2);
  });

  describe("in a bundle", () => {
    const library = lower(
      `export ${COUNTER}
      export class Fields { #unusedField = 1; }
      export class Bound { #unusedMethod() {} run = this.#unusedMethod.bind(this); }
      export default class Used { #m() { return Used.name; } name() { return this.#m(); } }`,
      { storage },
    );
    const files = { "library.mjs": library, "main.mjs": 'import U from "./library.mjs"; console.log(new U().name());' };
    const bundlers = {
      esbuild: (input) => esbuild.buildSync({ entryPoints: [input], bundle: true, write: false }).outputFiles[0].text,
      rollup: async (input) => (await (await rollup({ input })).generate({})).output[0].code,
    };
    test.each(Object.entries(bundlers))(
      "%s drops the unused classes, and a used one keeps its name",
      async (_, build) => {
        const code = await build(sandbox(files).path("main.mjs"));
        expect(code).not.toMatch(/Counter|#count|#unused/);
        expect(await outputOf(code)).toBe("Used\n");
      },
    );
  });
});

describe.each(programsIn("typescript"))("in TypeScript: $name", ({ name: filename, source }) => {
  const tsc = (code) => ts.transpileModule(code, { compilerOptions: { target: "es2022" } }).outputText;
  const logOf = (code) => {
    const log = [];
    new Function("log", code)((...values) => log.push(values));
    return log;
  };
  const inBabel = (options, presets) =>
    withBabel(source, {
      filename,
      presets: [...presets, ["@babel/preset-typescript", { allowDeclareFields: true }]],
      plugins: [
        ["@babel/plugin-proposal-decorators", { version: "2023-11" }],
        [plugin, options],
      ],
    });
  const builds = {
    "before tsc": (options) => tsc(hosts.standalone(source, { ...options, filename })),
    "after tsc": (options) => hosts.standalone(tsc(source), options),
    "in Babel": (options) => inBabel(options, []),
    "with preset-env": (options) => inBabel(options, ES5),
  };
  test.each(Object.entries(builds))("%s", (_, build) => {
    const expected = logOf(tsc(source));
    for (const options of [{ storage }, { storage, classFields: "all", publicFields: "assign" }]) {
      const code = build(options);
      expect(code).toContain('Symbol("#');
      expect(logOf(code)).toEqual(expected);
    }
  });
});

test("each cause in the list of Test262's failures is a documented limit", () => {
  const read = (path) => readFileSync(join(ROOT, path), "utf8");
  const causes = read("test/conformance/expected-failures-property.txt").match(/(?<=^language\S+ ).*/gm);
  for (const cause of new Set(causes)) expect(read("docs/limits.md")).toContain(`| **${cause}** |`);
  expect(causes).toContain("Wrong receiver");
});

test("the command takes it, and warns of a class that falls back", async () => {
  const folder = sandbox({ "a.mjs": `${COUNTER}\nclass Gate { #open; static is(o) { return #open in o; } }` });
  const command = [join(ROOT, "dist/cli/bin.js"), "transpile", folder.path("a.mjs"), "--storage", storage];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, command);
  expect(stdout).toContain('Symbol("#count")');
  expect(stderr).toMatch(/a\.mjs:8:\d+: warning: The class Gate keeps the storage "weakmap".*\(kept-weakmap\)/s);
});

test("Babel's assumptions still select a record, and overrides give each package its storage", () => {
  const options = { configFile: false, assumptions: { privateFieldsAsProperties: true }, plugins: [plugin] };
  expect(babel.transformSync(COUNTER, options).code).toBe(hosts.babel(COUNTER, { storage: "symbol" }));

  const overrides = [{ test: /[\\/]queue[\\/]/, plugins: [[plugin, { storage }]] }];
  const keysIn = (name) => {
    const filename = join(ROOT, "node_modules", name, "index.js");
    const { code } = babel.transformSync(COUNTER, { filename, configFile: false, plugins: [plugin], overrides });
    return vm.runInNewContext(`${code}; Reflect.ownKeys(new Counter()).length`);
  };
  expect(["queue", "wallet"].map(keysIn)).toEqual([1, 0]);
});
