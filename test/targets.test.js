// The rules and the data of `check --targets`. test/engines/targets.test.js holds them against real engines.
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { FEATURES } = require("../dist/targets/features.js");
const { prepareTargets } = require("../dist/targets/index.js");
const { findLacking } = require("../dist/targets/survey/index.js");
const data = require("../src/targets/support/compat-data.json");
const { programs, SAMPLES } = require("./support/feature-samples.js");
const { ROOT, sandbox } = require("./support/sandbox.js");

const usesIn = (code, profile, filename = "a.js") => findLacking({ code, filename }, undefined, profile).uses;
const lacking = (code, targets, { polyfilled = [], filename } = {}) =>
  usesIn(code, prepareTargets(targets, polyfilled).profile, filename).map(({ feature }) => feature);

describe("the table", () => {
  /** The entries of the data that need no rule, by the reason. */
  const WITHOUT_RULE = {
    "how code runs, not whether it parses": [
      "functions.arguments.@@iterator",
      "functions.method_definitions.generator_methods_not_constructable",
      "operators.import.http_errors_not_cached",
      "operators.import_meta.resolve",
      "statements.for_of.closing_iterators",
      "statements.generator_function.IteratorResult_object",
      "statements.generator_function.not_constructable_with_new",
      "statements.import.http_errors_not_cached",
      "statements.import.import_source.import_wasm_modules",
    ],
    "where a file is loaded, which its text does not say": [
      "operators.import.worker_support",
      "statements.import.service_worker_support",
      "statements.import.worker_support",
      "statements.import.worklet_support",
    ],
    "a second entry for syntax that has a rule": [
      "functions.default_parameters.parameters_without_defaults_after_default_parameters",
      "operators.generator_function",
      "operators.generator_function.trailing_comma",
      "statements.class",
      "statements.for_of.async_iterators",
      "statements.import.import_assertions.type_css",
      "statements.import.import_assertions.type_json",
    ],
    "as old as the language, though MDN dates it from IE 11": ["statements.block"],
  };

  test("has a rule for each entry of syntax in the data", () => {
    const covered = new Set(Object.values(FEATURES).flatMap(({ entries }) => entries));
    const uncovered = Object.keys(data.syntax).filter((entry) => !covered.has(entry));
    expect(uncovered.sort()).toEqual(Object.values(WITHOUT_RULE).flat().sort());
  });

  test("stands on the data of the installed @mdn/browser-compat-data", async () => {
    const box = sandbox();
    await box.node(join(ROOT, "scripts/update-compat-data.mjs"), "data.json");
    expect(JSON.parse(box.read("data.json"))).toEqual(data);
  });

  test("has a program and a near miss for each feature", () => {
    const complete = Object.keys(SAMPLES).filter((feature) => SAMPLES[feature].every((list) => list.length));
    expect(complete.sort()).toEqual(Object.keys(FEATURES).sort());
  });

  test("is listed in the docs", () => {
    const docs = readFileSync(join(ROOT, "docs/check.md"), "utf8");
    expect(Object.keys(FEATURES).filter((feature) => !docs.includes(`\`${feature}\``))).toEqual([]);
  });

  test("finds each feature in its programs, and not in its near misses", () => {
    const isFound = ({ feature, file, code }) =>
      usesIn(code, { syntax: new Map([[feature, []]]), builtIns: new Map() }, file).length > 0;
    const scripts = programs.filter(({ file }) => !file.endsWith(".html"));
    expect(scripts.filter((program) => isFound(program) !== program.hasIt)).toEqual([]);
  });
});

describe("a list of targets", () => {
  const oldest = (list) => prepareTargets(list, []).oldest.map(({ engine, version }) => `${engine} ${version}`);

  test.each([
    ["safari14.1", "safari 14.1"],
    ["Safari >= 14.1", "safari 14.1"],
    ["iOS 15.2", "ios_saf 15.2"],
    ["ios13,chrome80", "chrome 80, ios_saf 13"],
    ['["chrome87", "safari14"]', "chrome 87, safari 14"],
    ["chrome87 safari14", "chrome 87, safari 14"],
    ["chrome >= 80 safari 14 esnext", "chrome 80, safari 14, es next"],
    ["chrome80 or safari14; ios13", "chrome 80, safari 14, ios_saf 13"],
    ['{ "chrome": "58", "ie": "11" }', "chrome 58, ie 11"],
    ["Chrome/79.0.3945.79", "chrome 79"],
    ["chrome 79.0.3945.79", "chrome 79"],
    ["chrome >= 80, safari 14.5, samsung 9", "chrome 80, safari 14.5, samsung 9"],
    ["modules", "chrome 87, edge 88, firefox 78, safari 14, es 2020"],
    ["chromium 69", "chrome 69"],
    ["chrome 70-72, not chrome 70", "chrome 71"],
    ["and_chr >= 80", "and_chr 80"],
    ["node14", "node 14"],
    ["node 14", "node 14.21"],
    ["node 14.4", "node 14.4"],
    ["node 14.x", "node 14"],
    ["node v14.4.0", "node 14.4"],
    ["electron 12", "chrome 89"],
    ["electron12", "chrome 89"],
    ["es6", "es 2015"],
    ["ES2020, esnext, firefox >= 78", "firefox 78, es 2020"],
  ])("%s starts at %s", (list, expected) => expect(oldest(list).join(", ")).toBe(expected));

  test.each([
    ["safary 14", 'Did you mean "safari"?'],
    ["crome80", 'Did you mean "chrome80"?'],
    ["chrome 80, firefx >= 78", 'Did you mean "firefox"?'],
    ["default", 'Did you mean "defaults"?'],
    ["safari", "needs a version"],
    ["ios safari 14", "Targets look like"],
    ["android 10", "may have any WebView"],
    ["safari141", "There is no Safari 141"],
    ["es202", "There is no edition"],
    ["tizen 5", "Name the Chromium"],
    ["op_mini all", "nothing could be checked"],
    ["hermes0.12", "nothing could be checked"],
    [",", "needs a value"],
  ])("%s is refused", (list, message) => expect(() => prepareTargets(list, [])).toThrow(message));

  test("passes over an engine with no data", () => {
    expect(prepareTargets("chrome 80, kaios >= 2.5", []).targets.passedOver).toEqual(["KaiOS"]);
  });

  test("counts a later version that has dropped a feature", () => {
    const code = "import a from './a.json' assert { type: 'json' };";
    expect(lacking(code, "node 20.10")).toEqual([]);
    expect(lacking(code, "node >= 20.10")).toEqual(["import-assertions"]);
  });
});

describe("syntax", () => {
  test.each([
    ["class A { a; static b; }", "safari 14", ["static-field"]],
    ["class A { #a; #b() {} m() { this.#a; this.#b; } }", "safari 14.1", ["private-method", "private-method"]],
    ["class A { #a() {} m() { class B { #a; n() { this.#a; } } } }", "safari 14.1", ["private-method"]],
    ["class A { #a; m(o) { o?.#a; } }", "node 14.4", ["optional-private-access"]],
    ["var a = await (b ? c() : d());", "chrome 88", ["top-level-await"]],
    ["function await() {} await (a);", "chrome 88", []],
    ["a?.b", "chrome 80", []],
    ["a?.b", "chrome 79", ["optional-chaining"]],
    ["a ||= b?.c", "es2020", ["logical-assignment"]],
    ["class A { static {} }", "es2022", []],
  ])("%s on %s", (code, targets, expected) => expect(lacking(code, targets)).toEqual(expected));

  test.each([
    ['const before = "(?<=a)"; function f(word) { return new RegExp(before + word, "g"); }', true],
    ['function f() { return RegExp("".concat(b, "a")); } var a = "(?<!", b = [a, ")"].join("\\\\w");', true],
    ['RegExp("(?<=a" + close)', true],
    ['var a = "(?<=a)"; function f(a) { RegExp(a); }', false],
    ['var a = "(?<=a)"; for (const { a } of b) RegExp(a);', false],
    ['function f() { var a = "(?<=a)"; } RegExp(a);', false],
    ['var a = "(?<=a)"; try { RegExp(a); } catch (e) {}', false],
    ["var a = b + a, b = a; RegExp(a);", false],
  ])("follows the variables in %s", (code, hasIt) => {
    expect(lacking(code, "safari 15")).toEqual(hasIt ? ["regexp-lookbehind"] : []);
  });

  test("leaves out what a compiler of types removes", () => {
    const code = "declare class A { a; }\nclass B { b: 1; declare c; d?(): void; e = f!?.g; }";
    expect(lacking(code, "chrome 70", { filename: "a.ts" })).toEqual(["public-field", "optional-chaining"]);
  });
});

describe("built-ins", () => {
  test.each([
    ["Object.hasOwn(a, b)", "Object.hasOwn"],
    ["window.Object['hasOwn'](a, b)", "Object.hasOwn"],
    ["var { hasOwn } = Object", "Object.hasOwn"],
    ["var a = Object.hasOwn; if (a(b, c)) d(function (a) { return a ? 1 : 2; })", "Object.hasOwn"],
    ["globalThis.a", "globalThis"],
    ["new WeakRef(a)", "WeakRef"],
    ["Promise.any(a)", "Promise.any"],
    ["a.at(-1)", "Array.prototype.at"],
    ["new Uint8Array(a).at(-1)", "Array.prototype.at"],
    ["'a'.at(-1)", "String.prototype.at"],
    ["Array.prototype.at.call(a, 1)", "Array.prototype.at"],
    ["a.replaceAll(b, c)", "String.prototype.replaceAll"],
    ["a.findLast(b)", "Array.prototype.findLast"],
    ["a.flatMap(b)", "Array.prototype.flatMap"],
    ["new Set(a).union(b)", "Set.prototype.union"],
    ["function f(globalThis) {} globalThis.a", "globalThis"],
    ["function f() { return typeof globalThis; } globalThis.a", "globalThis"],
  ])("%s uses %s", (code, name) => expect(lacking(code, "chrome 68")).toEqual([name]));

  test.each([
    "function f(Object) { Object.hasOwn(a, b); }",
    "import { WeakRef } from 'a'; new WeakRef(b)",
    "globalThis.a; var globalThis = window",
    "a.globalThis; ({ WeakRef: 1 })",
    "typeof globalThis === 'object' ? globalThis : window",
    "if (typeof WeakRef === 'function') new WeakRef(a)",
    "function f() { if (!Object.hasOwn) return; Object.hasOwn(a, b); }",
    "var has = typeof WeakRef !== 'undefined'; if (has) new WeakRef(a)",
    "(Object.hasOwn || fallback)(a, b)",
    "var native = Object.hasOwn; var has = native ? native : fallback",
    "const { hasOwn } = Object; function f() { if (typeof hasOwn === 'function') hasOwn(a, b); }",
    "a.at ? a.at(-1) : a[a.length - 1]",
    "if ('at' in a) a.at(-1)",
    "Object.hasOwn(a, b); Object.hasOwn = polyfill",
    "Object.defineProperty(Array.prototype, 'at', b); a.at(-1)",
    "Object.assign(Array.prototype, { at() {} }); a.at(-1)",
    "_.at(a, 'b'); a.at('noon'); this.at(1); a.union(b)",
    "class List { at(i) {} } var a = new List(); a.at(1)",
    "fetch(a); structuredClone(a)",
  ])("%s uses none", (code) => expect(lacking(code, "chrome 68")).toEqual([]));

  test.each([
    ["Object.hasOwn", "Object.hasOwn(a, b)"],
    ["hasOwn", "Object.hasOwn(a, b)"],
    ["at", "a.at(1); 'a'.at(1); [].at(1)"],
    ["Array#findLast", "a.findLast(b)"],
    ["es.array.find-last", "a.findLast(b)"],
    ["core-js/actual/array/find-last", "a.findLast(b)"],
    ["Promise", "Promise.all(a); new Promise(a)"],
    ["Promise.*", "Promise.any(a)"],
  ])("the polyfill %s covers %s", (name, code) => {
    expect(lacking(code, "ie 11")).not.toEqual([]);
    expect(lacking(code, "ie 11", { polyfilled: [name] })).toEqual([]);
  });

  test("a global's polyfill does not cover its later members", () => {
    expect(lacking("Promise.any(a)", "ie 11", { polyfilled: ["Promise"] })).toEqual(["Promise.any"]);
  });
});
