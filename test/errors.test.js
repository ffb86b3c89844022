const { transform } = require("..");
const { hosts } = require("./support/hosts.js");

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}

describe.each(Object.keys(hosts))("%s", (host) => {
  test.each([
    "m() { delete this.#x; }",
    "m() { delete this?.#x; }",
    "m() { this.#undeclared; }",
    "#x;",
    "get #x() {}",
    "#constructor;",
    "# y;",
    "m() { #x; }",
    "m() { 1 + #x in this; }",
    "m() { super.#x; }",
    "#y = arguments;",
    "static { return; }",
  ])("refuses %s with file, line and code frame", (member) => {
    const error = errorOf(() =>
      hosts[host](`class A extends B { #x;\n  ${member}\n}`, { filename: "bad.js", sourceType: "script" }),
    );
    expect(error).toMatchObject({ name: "SyntaxError", loc: { line: 2 }, code: expect.any(String) });
    expect(require("node:util").stripVTControlCharacters(error.message)).toMatch(/bad\.js[\s\S]*> 2 \|/);
  });

  test.each([
    ["suspends-in-loop-head", "function* f() { while (class { #x; [yield]() {} }); }"],
    ["suspends-and-assigns-name", "function* f() { class A { #x = A = 1; [yield]() {} } }"],
  ])("reports %s", (code, source) => {
    expect(errorOf(() => hosts[host](source))).toMatchObject({ code, name: "SyntaxError", loc: { line: 1 } });
  });

  test.each([
    [{ loose: true }, /no option "loose"\. The options are classFields, storage, runtime/],
    [{ storage: "weak" }, /storage must be one of "weakmap", "adaptive", "symbol", "property", not "weak"/],
    [{ classFields: true }, /classFields must be one of "auto", "all", not true/],
  ])("refuses the options %j", (options, message) => {
    expect(() => hosts[host]("", options)).toThrow(message);
  });

  test.each([
    ["o.#field", "Object has no #field"],
    ["o.#method()", "Object has no #method"],
    ["o.#shared = 1", "Object has no #shared"],
    ["#field in 1", "Cannot search a primitive for #field"],
    ["this.#method = 1", "#method is a method, and cannot be assigned"],
    ["this.#getter = 1", "#getter has no setter"],
    ["this.#setter", "#setter has no getter"],
    ["new A(this)", "Object already has #field"],
    ["new (class { #early = this.#late; #late; })()", "Object has no #late"],
    ["new (class { #first; #early = this.#late; #late; })()", "#late is not initialised"],
  ])("%s throws a TypeError that names the member", (expression, message) => {
    const source = `class A extends (function (o) { return o; }) {
      #field; #method() {} get #getter() {} set #setter(v) {} static #shared;
      run(o) { return ${expression}; }
    }
    new A().run({});`;
    expect(errorOf(new Function(hosts[host](source)))).toMatchObject({ name: "TypeError", message });
  });
});

test.each(
  [
    ["invalid-syntax", "a.js", "this.#x"],
    ["invalid-syntax", "a.js", "class A { #x: number; }"],
    ["undone-decorator", "a.ts", "class A { #x; @input y = 1; }"],
    ["undone-decorator", "a.js", "@tag class A { static #x; }"],
    ["too-deep", "a.js", `class A { #x = ${"(".repeat(1e5)}1${")".repeat(1e5)}; }`],
    ["too-large", "a.js", `class A { #x; }${" ".repeat(51 * 2 ** 20)}`],
  ].map(([code, filename, source]) => ({ code, filename, source })),
)("transform() reports $code in $filename", ({ code, filename, source }) => {
  expect(errorOf(() => transform(source, { filename }))).toMatchObject({
    code,
    name: "SyntaxError",
    message: expect.stringContaining(`${filename}:1:`),
  });
});

test("an error in a sloppy script is reported where it is, not at the first thing that a module may not have", () => {
  expect(errorOf(() => transform("with (a) {}\nclass A { #x; #x; }")).loc.line).toBe(2);
});

test("the frame of a minified line is short", () => {
  expect(errorOf(() => transform(`${"a;".repeat(1e4)}this.#x;${"a;".repeat(1e4)}`)).message.length).toBeLessThan(400);
});

test("transform() refuses what is not code", () => {
  expect(() => transform(Buffer.from(""))).toThrow(/The code must be a string/);
});

test("a direct eval gets one warning with its place, in both hosts", () => {
  const source = "class A { #x;\n  m() { return class { #y = eval('1'); }; }\n  n() { (0, eval)('1'); }\n}";
  expect(transform(source, { filename: "a.js" }).warnings).toMatchObject([
    { code: "direct-eval", filename: "a.js", loc: { line: 2, column: 28 } },
  ]);
  const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
  hosts.babel(source, { filename: "a.js" });
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/a\.js:2:29: warning: .*eval/)]]);
  warn.mockRestore();
});

test("a script that replaces WeakMap gets a warning", () => {
  expect(transform("function WeakMap() {}\nclass A { #x; }").warnings).toMatchObject([{ code: "replaced-built-in" }]);
});

test("a decorated subclass in TypeScript gets a warning if it gets a constructor", () => {
  const warnings = (members, filename) =>
    transform(`\n@service class A extends B { ${members} }`, { filename }).warnings;
  expect(warnings("#x;", "a.ts")).toMatchObject([{ code: "added-constructor", loc: { line: 2 } }]);
  expect([warnings("#x; constructor() { super(); }", "a.ts"), warnings("#x;", "a.js")]).toEqual([[], []]);
});

test("a class inside with gets a warning", () => {
  expect(transform("with (a) {\n  new (class { #x; });\n}").warnings).toMatchObject([
    { code: "inside-with", loc: { line: 2 } },
  ]);
});

test.each([
  "// @flow\nclass A { #x = 1 as number; }",
  "// @flow\nconst f = <T>(x) => x as T;\nclass A { #x; }",
  "class A { #x: number; }",
])("the error for %j names Flow and the way round", (source) => {
  expect(errorOf(() => transform(source)).message).toMatch(/Flow.*Strip the types first/);
});

test.each([10, 1000])("a long sum with no class in it is not too deep, beside %i functions", (count) => {
  const functions = Array.from({ length: count }, (_, index) => `function f${index}() {}`).join("\n");
  const sum = `const total = ${"f1 + ".repeat(4000)}1;`;
  expect(transform(`${functions}\n${sum}\nexport class A { #x; }`).code).toContain(sum);
});
