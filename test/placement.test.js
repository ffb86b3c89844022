// Where a lowered class stands, and what becomes of its text.
const { parse } = require("@babel/parser");
const { traverseFast } = require("@babel/types");
const esbuild = require("esbuild");
const { InstanceProperties } = require("../node_modules/babel-plugin-polyfill-corejs3/lib/built-in-definitions.js");
const { POLYFILLED } = require("../dist/lower/plan/record-keys.js");
const { transform } = require("..");
const { hosts } = require("./support/hosts.js");
const { runInRealm } = require("./support/realms.js");

function isInClosure(code, sourceType) {
  let found = false;
  traverseFast(parse(code, { sourceType }), (node) => {
    found ||= node.type === "ArrowFunctionExpression" && /\bclass\b/.test(code.slice(node.start, node.end));
  });
  return found;
}

describe.each(Object.keys(hosts))("%s", (host) => {
  test.each([
    "class A { #x; }",
    "export class A { #x; y = 1; static z = f(); #m() { return A; } }",
    "export default class A { static #x = f(); static x() { return A.#x; } }",
    "export default class { #x; }",
    "export const A = class { #x; static y = f(); };",
    "var a = 1, A = class { #x; }, b = 2;",
    "function f() { class A { #x; } }",
    "async function f() { class A extends (await g()) { #x; [await k] = 1; } }",
    "switch (a) { case 1: class A { #x; } }",
    "class A { #x; } A = null;",
    "class A { static #x = f(); } function later() { return A; }",
  ])("%s needs no closure", (source) => {
    expect(isInClosure(hosts[host](source, { sourceType: "module" }), "module")).toBe(false);
  });

  test.each([
    ["script", "class A { #x; }"],
    ["script", "if (a) { class A { #x; } }"],
    ["module", "export class A { static #x = 1; }"],
    ["module", "f(class { #x; });"],
    ["module", "class A { #x = A; } A = null;"],
    ["module", "class A { #x; } eval(text);"],
    ["module", "class A { static #x = f(); } function f() { return A; }"],
  ])("in a %s, %s needs one", (sourceType, source) => {
    expect(isInClosure(hosts[host](source, { sourceType }), sourceType)).toBe(true);
  });

  test("moved code stays strict when esbuild makes a module sloppy", async () => {
    const source = `export class A {
      #set() { Object.freeze({ a: 1 }).a = 2; }
      #self() { return this; }
      run() { try { this.#set(); } catch (error) { console.log(error.name, (0, this.#self)()); } }
    }
    new A().run();`;
    expect(await runInRealm(esbuild.transformSync(hosts[host](source), { format: "iife" }).code)).toBe(
      "TypeError undefined\n",
    );
  });

  test.each([
    ["define", "1\n"],
    ["assign", "setter\nundefined\n"],
  ])("publicFields %s", async (publicFields, prints) => {
    const source = 'class A { #x; set y(_) { console.log("setter"); } y = 1; }\nconsole.log(new A().y);';
    expect(await runInRealm(hosts[host](source, { publicFields }))).toBe(prints);
  });
});

test("the text of a class is kept, also where it moves", () => {
  const method = `(  a = 1 /* first */,\n\t\tb ) {\n\t\t// why\n\t\treturn ( (a)+'x' )\n\t}`;
  const kept = `\t/** Docs. */\n\trun ( )  { return this.other( 0xFF,"a" ) } // after`;
  const { code } = transform(
    `export class A {\n\t// About the field.\n\t#x = /*#__PURE__*/ f( 1 )\n\t#m${method}\n\n${kept}\n}\n`,
  );
  for (const text of [`m${method}`, kept, "// About the field.\n\tthis.x = /*#__PURE__*/ f( 1 );"])
    expect(code).toContain(text);
});

test("a file in plain ASCII stays so", () => {
  expect(transform("class \\u00e9 { #\\u00e8 = 1; \\u00ea = 2; m() { return this.#\\u00e8; } }").code).toMatch(
    /^[\n -~]*$/,
  );
});

test("no key of a record is one that core-js would polyfill", () => {
  expect([...POLYFILLED].sort()).toEqual(Object.keys(InstanceProperties).sort());
});
