const r = String.raw;

/**
 * For each feature of `check --targets`: programs that have it, and then near misses that do not. Each runs to its end
 * on an engine that has all of its syntax. One that begins with a `//` line is a file with that name, beside `IMPORTED`.
 */
// biome-ignore format: a table
const SAMPLES = {
  "arrow-function": [["var f = a => a;"], ["var a = 1, b = a >= 1;"]],
  class: [["class A {}", "(class extends Object { static m() { super.m; } });"], ["({ class: 1 }).class;"]],
  "sloppy-class": [["class A {}"], ["'use strict'; class A {}", "(function () { 'use strict'; class A {} });"]],
  let: [["let a;", "for (let a in {});"], ["var let = 1;"]],
  "sloppy-let": [["let a;"], ["'use strict'; let a;", "(class { m() { let a; } });"]],
  const: [["const a = 1;"], ["({ const: 1 });"]],
  "block-function": [["'use strict'; { function f() {} }"], ["'use strict'; function f() { function g() {} }"]],
  "default-parameter": [["function f(a = 1) {}"], ["function f(a) { a = 1; }"]],
  "destructured-default-parameter": [["function f({ a } = {}) {}"], ["function f({ a = 1 }) {}"]],
  "rest-parameter": [["function f(...a) {}"], ["var [...a] = [];"]],
  "destructured-rest-parameter": [["function f(...[a]) {}"], ["function f([...a]) {}"]],
  destructuring: [["var { a } = {};", "var a; [a] = [];", "try {} catch ({ a }) {}"], ["var a = { a: [] };"]],
  "computed-destructuring": [["var { [1]: a } = {};"], ["var { 1: a } = { [1]: 1 };"]],
  "array-rest": [["var [...a] = [];"], ["var a = [...[]];"]],
  "array-spread": [["[...[]];"], ["Object(...[]);"]],
  "call-spread": [["Object(...[]);", "new Object(...[]);"], ["Object([...[]]);"]],
  "shorthand-property": [["({ Object });"], ["({ Object: Object });", "var { a } = {};"]],
  "shorthand-method": [["({ m() {} });"], ["({ get m() {}, n: function () {} });"]],
  "computed-key": [["({ [1]: 1 });", "({ [1]() {} });"], ["({ 1: [1] });"]],
  "computed-accessor": [["({ get [1]() {} });"], ["({ get 1() {} });"]],
  "template-literal": [["`a`;"], ["'`a`';"]],
  "for-of": [["for (var a of []);"], ["for (var of in []);"]],
  generator: [["function* f() { yield* []; }", "({ *m() {} });"], ["var yield = 2; yield * 2;"]],
  "new-target": [["function f() { new.target; }"], ["({ new: {} }).new.target;"]],
  "binary-octal-literal": [["0b1;", "0O7;"], ["0xb1; 017;"]],
  "code-point-escape": [[r`"\u{1}";`, r`var \u{61};`], [r`"\\u{1}"; "\u0061";`]],

  exponentiation: [["2 ** 2;", "var a = 2; a **= 2;"], ["2 */**/ 2;"]],
  "async-function": [["async function f() { await 1; }", "(async a => a);", "({ async m() {} });"], ["var async = Object; async(1);", "({ async() {} });"]],
  "trailing-comma": [["function f(a,) {}", "Object((1) /* , */ ,);", "((a,) => a);", "new Object(1,);"], ["[1,]; ({ a: 1, }); [a => a, 1]; Object(1 /* , */);"]],
  "async-generator": [["async function* f() {}", "(class { async *m() {} });"], ["async function f() {} function* g() {}"]],
  "for-await": [["async function f() { for await (var a of []); }"], ["async function f() { for (var a of await []); }"]],
  "object-rest": [["var { ...a } = {};", "function f({ ...a }) {}"], ["var { a: [...b] } = { a: [] };"]],
  "object-spread": [["({ ...{} });"], ["({ a: [...[]] });"]],
  "template-invalid-escape": [["Object`\\unicode`;"], ["Object`\\u0061`;"]],
  "optional-catch-binding": [["try {} catch {}"], ["try {} catch (e) {} try {} finally {}"]],
  "line-separator-in-string": [['var a = "\u2028";', '"\u2029";'], [r`var a = "\u2028";`, 'var a = "\\\u2028";']],
  "optional-chaining": [["Object?.a;", "Object?.[0];", "Object?.();"], ["Object?.5:1;"]],
  "nullish-coalescing": [["null ?? 1;"], ["/a??/; '??';"]],
  "bigint-literal": [["1n;", "({ a: 0xfn });"], ["'1n';"]],
  "logical-assignment": [["var a; a ||= 1;", "var a; a &&= 1;", "var a; a ??= 1;"], ["var a; a |= 1; a &= 1;"]],
  "numeric-separator": [["1_000;", "1.0_1;", "1_0n;"], ["var _000 = 1000;"]],
  hashbang: [["#!/usr/bin/env node\n1;"], ["1; //#!/usr/bin/env node"]],
  using: [["{ using a = null; }", "for (using a of []);"], ["var using = Object, a; using\na;"]],
  "await-using": [["async function f() { await using a = null; }"], ["async function f() { var using; await using; }"]],

  "public-field": [["class A { a = 1; }", "class A { a; }", "class A { ['a']; }"], ["class A { a() {} }"]],
  "static-field": [["class A { static a = 1; }"], ["class A { static a() {} }", "class A { static = 1; }"]],
  "static-block": [["class A { static {} }"], ["class A { static() {} }"]],
  "private-field": [["class A { #a; m() { this.#a; } }"], ["class A { '#a'() {} }"]],
  "static-private-field": [["class A { static #a; }"], ["class A { #a; static m(o) { o.#a; } }"]],
  "private-method": [["class A { #a() {} }", "class A { get #a() {} }", "class A { static #a() {} }"], ["class A { #a = () => {}; m() { this.#a(); } }"]],
  "private-in": [["class A { #a; m(o) { #a in o; } }"], ["class A { #a; m(o) { this.#a in o; } }"]],
  "optional-private-access": [["class A { #a; m(o) { o?.#a; } }"], ["class A { #a; m(o) { o.#a?.b; o?.b.#a; } }"]],
  "auto-accessor": [["class A { accessor a; }"], ["class A { accessor\na; }"]],

  import: [["// a.mjs\nimport './b.mjs';"], ["({ import: Object }).import('./b.mjs');"]],
  export: [["// a.mjs\nexport default 1;", "// a.mjs\nexport * from './b.mjs';"], ["({}).export = 1;"]],
  "module-script": [["// a.html\n<script type=module>1</script>"], ["// a.html\n<script type=module>1</script><script nomodule>1</script>"]],
  "dynamic-import": [["// a.js\nimport('./b.mjs').catch(function () { process.exit(1); });"], ["({ import() {} }).import('./b.mjs');"]],
  "import-meta": [["// a.mjs\nimport.meta;"], ["({ import: {} }).import.meta;"]],
  "export-namespace": [["// a.mjs\nexport * as a from './b.mjs';"], ["// a.mjs\nimport * as a from './b.mjs'; export { a };"]],
  "string-module-name": [["// a.mjs\nvar a; export { a as 'b c' };", "// a.mjs\nimport { 'b' as a } from './b.mjs';"], ["// a.mjs\nvar a; export { a as default };"]],
  "top-level-await": [["// a.mjs\nawait 1; export {};", "// a.mjs\nfor await (var a of []); export {};", "// a.mjs\nexport class A { [await 1]() {} }"], ["// a.mjs\nexport var f = async () => await 1;", "var await = 1;"]],
  "dynamic-import-options": [["// a.mjs\nexport var f = () => import('./b.mjs', {});", "// a.mjs\nexport var f = () => import('./b.mjs',);"], ["// a.mjs\nexport var f = () => import((0, './b.mjs'));"]],
  "import-attributes": [["// a.mjs\nimport a from './b.json' with { type: 'json' };", "// a.mjs\nexport * from './b.mjs' with {};"], ["// a.mjs\nimport './b.mjs'\nwithout();\nfunction without() {}"]],
  "import-assertions": [["// a.mjs\nimport a from './b.json' assert { type: 'json' };"], ["// a.mjs\nimport './b.mjs'\nassert({});\nfunction assert() {}"]],
  "css-import": [["// a.mjs\nimport a from './b.css' with { type: 'css' };"], ["// a.mjs\nimport './b.mjs'; ({ type: 'css' });"]],
  "text-import": [["// a.mjs\nimport a from './b.css' with { type: 'text' };"], ["// a.mjs\nimport './b.mjs'; ({ type: 'text' });"]],
  "import-defer": [["// a.mjs\nimport defer * as a from './b.mjs';"], ["// a.mjs\nimport defer from './b.mjs';"]],
  "dynamic-import-defer": [["// a.mjs\nexport var f = () => import.defer('./b.mjs');"], ["// a.mjs\nexport var f = () => import.meta.defer('./b.mjs');"]],
  "import-source": [["// a.mjs\nimport source a from './b.wasm';"], ["// a.mjs\nimport source from './b.mjs';"]],
  "dynamic-import-source": [["// a.mjs\nexport var f = () => import.source('./b.wasm');"], ["// a.mjs\nexport var f = () => import.meta.source('./b.wasm');"]],

  "regexp-sticky-flag": [["/a/y;"], ["var y = 1, a = 1; a /a/y;"]],
  "regexp-unicode-flag": [["/a/u;"], [r`/\u0061/gim;`]],
  "regexp-dotall-flag": [["/./s;", "new RegExp(String(1), 'gs');"], [r`/\s/;`]],
  "regexp-indices-flag": [["/a/d;", "RegExp(/a/, 'd');"], ["RegExp('d', 'g');"]],
  "regexp-sets-flag": [["/[a--b]/v;"], ["/[a&&b]/u;"]],
  "regexp-lookbehind": [["/(?<=a)/;", "/(?<!a)/;", "new RegExp('(?<=' + String(1) + ')');", "RegExp(String.raw`(?<!\\w)`);"], [r`/[(?<=a)]\(?<=/;`, "try { RegExp('(?<=a)'); } catch (e) {}", "(function (RegExp) { RegExp('(?<=a)'); })(Object);"]],
  "regexp-named-group": [[r`/(?<a>.)\k<a>/;`, "new RegExp('(?<a>.)');", "try { RegExp('(?<a>.)'); } finally {}"], [r`/\k<a>(?:<a>)/;`]],
  "regexp-property-escape": [[r`/\p{L}/u;`, r`/[\P{Script=Greek}]/u;`], [r`/\p{L}/;`]],
  "regexp-duplicate-named-group": [["/(?<a>.)|(?<a>.)/;"], ["/(?<a>.)|(?<b>.)/;"]],
  "regexp-modifier": [["/(?i:a)/;", "/(?-i:a)/i;"], ["/(?:i)/;"]],
  "invalid-regexp": [["/(/;", r`/\A/u;`], [r`/\A]{/;`]],

  decorator: [["@Object class A {}"], ["/** @Object */ class A {}"]],
  jsx: [["<a />;"], ["1 <Object> 1;"]],
  flow: [["/* @flow */ var a: number;", "/* @flow */ type A = 1;"], ["/* @flow */ var a /*: number */;"]],
};

const IMPORTED = {
  "b.mjs": "export var b = 1; export default 1;",
  "b.json": "1",
  "b.css": "",
  "b.wasm": Buffer.from("0061736d01000000", "hex"),
};

/** Each program once, with a file name of its own. */
const programs = Object.entries(SAMPLES).flatMap(([feature, lists]) =>
  lists.flatMap((list, isNearMiss) =>
    list.map((text, index) => {
      const [header = "", extension] = /^\/\/ a(\.\w+)\n/.exec(text) ?? [];
      const file = `${feature}-${isNearMiss ? "near" : "has"}-${index}${extension ?? ".js"}`;
      return { feature, hasIt: !isNearMiss, file, code: text.slice(header.length), needsFile: Boolean(extension) };
    }),
  ),
);

const files = { ...IMPORTED, ...Object.fromEntries(programs.map(({ file, code }) => [file, code])) };

module.exports = { SAMPLES, files, programs };
