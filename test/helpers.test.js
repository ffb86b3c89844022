// Where the helpers go: they leave the user's statements alone, and come after a polyfill.
const vm = require("node:vm");
const babel = require("@babel/core");
const { parse } = require("@babel/parser");
const { TraceMap, originalPositionFor } = require("@jridgewell/trace-mapping");
const plugin = require("..");
const { hosts } = require("./support/hosts.js");

const BOX = "class { #x = 1; x = this.#x; }";
const ES5 = [["@babel/preset-env", { targets: "ie 11" }]];

const globalsOf = (code) => vm.runInNewContext(`${code}\n;Object.getOwnPropertyNames(globalThis).sort().join()`);
const statementsOf = (code) => parse(code).program.body.map(({ type }) => type);
const withBabel = (code, options) => babel.transformSync(code, { configFile: false, plugins: [plugin], ...options });

/** Scripts with no `let`, `const` or class at the top. Each leaves a class in `Kit`. */
const UNNAMED = {
  "an IIFE": `var Kit = (function () { var Box = ${BOX}; return Box; })();`,
  "a UMD wrapper": `(function (root, factory) { root.Kit = factory(); })(this, function () { return ${BOX}; });`,
  "a wrapper that is given its this": `(function () { class Box { #y; } this.Kit = ${BOX}; }).call(this);`,
  "a wrapper whose names hide the built-ins": `(function (Object, WeakMap) { var TypeError; globalThis.Kit = ${BOX}; })();`,
  "a hoisted function in a wrapper": `(function () { globalThis.Kit = make(); function make() { return ${BOX}; } })();`,
  "a bookmarklet": `javascript: (() => { globalThis.Kit = ${BOX}; })();`,
  "a class at the top": `var Kit = ${BOX};`,
  "a class in a block": "if (true) { class Box { #x = 1; x = this.#x; } var Kit = Box; }",
  "a class in a class": `var Kit = new (class { #inner = ${BOX}; inner = this.#inner; })().inner;`,
  "a variable called exports": `var exports = globalThis; exports.Kit = ${BOX};`,
  "a default parameter": `var Kit = (function (Box = ${BOX}) { return Box; })();`,
};

const VAULT = "class { #pin = 1234; pin = this.#pin; static #one = 1; }";
const MANY = Array.from({ length: 12 }, (_, index) => `var K${index} = ${BOX};`).join("\n");

/** Scripts that call `patch()` after a first class, and then leave a later one in `Kit`. */
const PATCHING = {
  "at the top": `var First = ${BOX}\npatch()\nvar Kit = ${VAULT}`,
  "after a function": `var First = ${BOX}; /** Doc. */ function run() { patch(); } run() // now\nlabel: function last() {}\nvar Kit = ${VAULT};`,
  "after a function that is called first": `early(); var First = ${BOX}; function early() {} patch(); var Kit = ${VAULT};`,
  "of a strict script": `"use strict"; var First = ${BOX}; function run() { patch(); } var Kit = (run(), ${VAULT}); run;`,
  "in one block": `{ class First { #a; } patch(); var Kit = ${VAULT}; }`,
  "in one expression": `var Kit = (${BOX}, patch(), ${VAULT});`,
  "after a wrapper's class": `(function () { class First { #a; } })(); patch(); var Kit = ${VAULT};`,
  "in a wrapper": `var First = ${BOX}; patch(); (function () { globalThis.Kit = ${VAULT}; })();`,
  "after many": `${MANY} patch(); var Kit = ${VAULT};`,
  "that a computed key names": `var First = ${BOX}; patch(); var Kit = { ["K" + "it"]: ${VAULT} }.Kit;`,
  "beside a function with a class": `var First = ${BOX}; function make() { return ${BOX}; } new (make())(); patch(); var Kit = ${VAULT};`,
  "beside a default parameter": `var First = ${BOX}; function make(Box = ${BOX}) {} make(); patch(); var Kit = ${VAULT};`,
  "that is exported": `exports.First = ${BOX}; patch(); var Kit = exports.Kit = ${VAULT};`,
  "that an exported function makes": `exports.First = ${BOX}; patch(); function make() { return ${VAULT}; } var Kit = make();`,
};

const SPY = `var exports = {}, seen = [], undo = [], apply = Reflect.apply;
  function patch() {
    for (const [owner, key] of [[WeakMap.prototype, "set"], [WeakMap.prototype, "get"], [Object, "setPrototypeOf"], [Object, "defineProperty"]]) {
      const real = owner[key];
      owner[key] = function (...values) { seen.push(key); return apply(real, this, values); };
      undo.unshift(() => { owner[key] = real; });
    }
  }`;

/** Each has a class where `$` is a variable. */
const HIDING = [
  `var Outer = class { static { const $ = 0; globalThis.Kit = ${BOX}; } };`,
  `var Outer = class { static { globalThis.Kit = ${BOX}; if (true) { var $; } } };`,
  `var Outer = class { static { function $() {} (function () { globalThis.Kit = ${BOX}; })(); } };`,
  `var Outer = class { static { for (const $ of [0]) globalThis.Kit = ${BOX}; } };`,
  `var Outer = class { static { class $ { #x = 1; x = this.#x; } globalThis.Kit = $; } };`,
  `var Outer = class { static #own; static { let $; globalThis.Kit = ${BOX}; } };`,
  `var Kit = class $ { static inner = ${BOX}; }.inner;`,
  `var Kit = (({ $ }) => ${BOX})({});`,
  `try { throw 0; } catch ($) { var Kit = ${BOX}; }`,
  `switch (0) { case 0: let $; var Kit = ${BOX}; }`,
];

describe.each(Object.keys(hosts))("%s", (host) => {
  const lower = (source, options) => hosts[host](source, { sourceType: "script", ...options });

  test.each(Object.keys(UNNAMED))("a script with %s keeps its statements and globals, and loads twice", (shape) => {
    const code = lower(UNNAMED[shape]);
    expect([statementsOf(code), globalsOf(code)]).toEqual([statementsOf(UNNAMED[shape]), globalsOf(UNNAMED[shape])]);
    const page = vm.createContext();
    for (const script of [code, code]) vm.runInContext(script, page);
    expect(vm.runInContext("new Kit().x", page)).toBe(1);
  });

  test.each(Object.entries(PATCHING))("a later class %s is hidden from a patch, and loads twice", (_, source) => {
    const page = vm.createContext();
    vm.runInContext(SPY, page);
    for (const code of [lower(source), lower(source)]) {
      vm.runInContext(code, page);
      expect(vm.runInContext("var pin = new Kit().pin; undo.forEach((step) => step()); pin + seen", page)).toBe("1234");
    }
    if (source.includes("exports.First") && source.includes("make()")) return;
    const lowered = vm.runInContext('Object.getOwnPropertyNames(globalThis).filter((name) => name[0] === "_")', page);
    expect([...lowered]).toEqual([]);
    expect(lower(source).includes("/** Doc. */")).toBe(source.includes("/** Doc. */"));
  });

  test.each(HIDING)("a hidden built-in does not reach the helpers: %s", (shape) => {
    for (const name of ["Object", "WeakMap", "TypeError"])
      expect(vm.runInNewContext(`${lower(shape.replaceAll("$", name))}\n;new Kit().x`)).toBe(1);
  });

  test.each([
    "/** A counter. @deprecated */\n",
    "/** @customElement x-y */ ",
    "  /** @public */\r\n",
    "// @ts-ignore\n",
    "/** @internal */ // eslint-disable-next-line\n",
  ])("the comment %j that opens a file stays on its class", (comment) => {
    const squeezed = (text) => text.replace(/\s+/g, "");
    for (const body of ["#x;", "static #x = 1;"]) {
      const code = lower(`${comment}export class A { ${body} }`, { sourceType: "module" });
      expect(squeezed(code)).toContain(`${squeezed(comment)}export`);
    }
  });

  test("the comment that opens a script stays above the block of its helpers", () => {
    expect(lower(`/*! licence */\nvar A = ${BOX}, B = ${BOX};`)).toMatch(/^\/\*! licence \*\/\n\{/);
  });

  test("comments stay with the functions that follow the block of the helpers", () => {
    const code = lower(`var A = ${BOX}; // after A\n/** @ngInject */\nfunction f() {} // after f
      /** About B. */\nvar B = ${BOX}; // after B\n/** About g. */\nfunction g() {}`);
    expect(code).toMatch(/; \/\/ after A\s+\/\*\* About B\. \*\/\s+var B/);
    expect(code.slice(code.indexOf("; // after B")).replace(/\s+/g, " ").trim()).toBe(
      "; // after B } /** @ngInject */ function f() {} // after f /** About g. */ function g() {}",
    );
  });

  test("an unwrapped bundle shares its helpers, under names that another has not", () => {
    const bundle = (prefix) => Array.from({ length: 40 }, (_, index) => `var ${prefix}${index} = ${BOX};`).join("\n");
    const page = vm.createContext();
    for (const code of [lower(bundle("A")), lower(bundle("B"))]) {
      expect(code.match(/Object has no/g)).toHaveLength(1);
      vm.runInContext(code, page);
    }
    expect(vm.runInContext("new A39().x + new B39().x", page)).toBe(2);
    expect(lower(`${bundle("A")}\nmodule.exports = { A0 };`).match(/Object has no/g)).toHaveLength(1);
  });

  describe.each(["script", "module"])("on an engine with no WeakMap and no setPrototypeOf, in a %s", (sourceType) => {
    test.each([
      ["before the class", `polyfill(); const Box = ${BOX}; report(new Box().x);`],
      [
        "after a function with a class",
        `function make() { return ${BOX}; } polyfill(); const Box = make(); report(new Box().x);`,
      ],
      ["inside a wrapper", `(() => { polyfill(); const Box = ${BOX}; report(new Box().x); })();`],
      [
        "in a bundle's other module",
        `(() => { const parts = [() => polyfill(), () => { report(new (${BOX})().x); }]; for (const part of parts) part(); })();`,
      ],
    ])("a polyfill %s is in time", (_, source) => {
      const report = jest.fn();
      const engine = `var saved = [WeakMap, Object.setPrototypeOf];
        delete globalThis.WeakMap; delete Object.setPrototypeOf;
        function polyfill() { [globalThis.WeakMap, Object.setPrototypeOf] = saved; }`;
      vm.runInNewContext(`${engine}\n${lower(source, { sourceType })}`, { report });
      expect(report.mock.calls).toEqual([[1]]);
    });
  });

  test.each(["{ $ }", "try { $ } finally {}", "switch (0) { case 0: $ }"])(
    "a polyfill before a script's classes in %s is in time",
    (shape) => {
      const code = lower(shape.replace("$", `polyfill(); class First { #a; } var Kit = ${BOX};`));
      const engine = "var saved = WeakMap; delete this.WeakMap; function polyfill() { globalThis.WeakMap = saved; }";
      expect(vm.runInNewContext(`${engine}\n${code}\n;new Kit().x`)).toBe(1);
    },
  );

  test.each(["class First { #a; }", `var First = ${BOX};`])("a function passed after %s can run as text", (first) => {
    const send = (work) => vm.runInNewContext(`(${work})()`);
    expect(vm.runInNewContext(lower(`${first} send(function () { return new (${BOX})().x; });`), { send })).toBe(1);
  });

  test("the statements before the first class stay first", () => {
    const code = lower(`/*! licence */\nbanner();\nother();\nclass A { #x; }\nlast();`, { sourceType: "module" });
    expect(code).toMatch(/^\/\*! licence \*\/\nbanner\(\);\nother\(\);\nvar _/);
  });

  test.each(["export function make() { class A { #x; } }", "export class A { #x; }"])(
    "a comment stays with %s",
    (statement) => {
      const code = lower(`first(); // after\n/** About it. */\n${statement}`, { sourceType: "module" });
      expect(code).toMatch(/^first\(\); \/\/ after\n.*\n\/\*\* About it\. \*\/\nexport /s);
    },
  );

  test("the first statement keeps the comment that describes it, and the file its licence", () => {
    const code = lower("/** @license MIT @param */\n/** @deprecated */\nexport class A { #x; }", {
      sourceType: "module",
    });
    expect(code).toMatch(/^\/\*\* @license MIT @param \*\/\nvar _.*\n\/\*\* @deprecated \*\/\s+export class /s);
  });

  test("helpers whose setting up was cut short are set up again", () => {
    const code = lower(`globalThis.make = make;\nfunction make() { return ${BOX}; }`, { sourceType: "module" });
    const page = vm.createContext();
    const trap = `const real = Object.defineProperty;
      real(Object, "defineProperty", { get() { real(Object, "defineProperty", { value: real }); throw new RangeError(); } });`;
    expect(() => vm.runInContext(`${trap}\n${code}`, page)).toThrow();
    expect(vm.runInContext("new (make())().x", page)).toBe(1);
  });
});

test("TypeScript's overloads stay next to their function", () => {
  const overloaded = "export function make(a: string): object;\nexport function make(a: unknown) {";
  expect(hosts.standalone(`first();\n${overloaded} return ${BOX}; }`, { filename: "a.ts" })).toContain(overloaded);
});

describe.each([
  ["alone", []],
  ["with preset-env", ES5],
])("Babel's one-line config, %s", (_, presets) => {
  const script = (name, value) => `class ${name} { #value = ${value}; read() { return this.#value; } }
    if (true) { class Local { #value = ${value}; read() { return this.#value; } } ${name}.Local = Local; }
    if (typeof module !== "undefined") module.exports = ${name};`;
  const [menu, tabs] = [script("Menu", 1), script("Tabs", 2)].map((source) => withBabel(source, { presets }).code);
  const READ = "[Menu, Menu.Local, Tabs, Tabs.Local].map((Each) => new Each().read()).join()";

  test.each([
    ["on one page", [menu, tabs]],
    ["joined", [`${menu}\n${tabs}`]],
  ])("two plain scripts load %s", (_, scripts) => {
    const page = vm.createContext();
    for (const code of scripts) vm.runInContext(code, page);
    expect(vm.runInContext(READ, page)).toBe("1,1,2,2");
  });
});

test.each([
  ["the top level", "// A licence.\nclass A { #x; }"],
  ["a module", "first();\nexport class A { #x; }\nexport const make = () => class { #y; };"],
  ["a wrapper", "(function () { first(); class A { #x; } })();"],
  ["a closure", "first();\nvar A = class { #x; };"],
])("in Babel, the helpers in %s map to no line of the user's", (_, source) => {
  const { code, map } = withBabel(source, { sourceMaps: true });
  const lines = code.split("\n");
  const line = lines.findIndex((text) => text.includes("Object has no"));
  expect(line).toBeGreaterThan(0);
  expect(originalPositionFor(new TraceMap(map), { line: line + 1, column: lines[line].length - 1 }).line).toBe(null);
});
