// Which classes keep the WeakMap under `storage: "property"`, and why.
const babel = require("@babel/core");
const ts = require("typescript");
const plugin = require("..");

const storage = "property";
const A = "class A { #x = 0; }";

/** Each source, with the classes that must fall back. */
const FALLS_BACK = {
  "freezes or seals": {
    "class A { #x; constructor() { Object.freeze(this); } }": "A",
    "class A { #x; close() { const self = this; [1].forEach(() => Object.seal(self)); } }": "A",
    "class A { #x; static make() { return Reflect.preventExtensions(new this()); } }": "A",
    "class A { static #x; } Object.freeze(A);": "A",
    "class A { static #x; static { Object.freeze(this); } }": "A",
    "class A { #x; static #only = new A(); static get() { return Object.freeze(A.#only); } }": "A",
    "class A { #x; static make() { const a = new A(); return a; } } Object.freeze(A.make());": "A",
    "const A = class { #x; }; module.exports = Object['freeze'](new A());": "A",
    "class A { accessor #x; constructor() { Object.freeze(this); } }": "A",
    [`function early() { return Object.freeze(new A()); } ${A}`]: "A",
    [`${A} let a; a ??= flag ? new A() : null; Object.freeze(a);`]: "A",
    [`${A} A.empty = new A(); Object.freeze(A.empty);`]: "A",
    [`${A} exports.a = new A(); Object.freeze(exports.a);`]: "A",
    [`${A} const { freeze: lock } = Object; lock(new A());`]: "A",
    [`${A} const lock = globalThis.Object.freeze; lock(Object.assign(new A(), {}));`]: "A",
    [`${A} function deepFreeze(o) { for (const k in o) deepFreeze(o[k]); Object.freeze(o); } deepFreeze(new A());`]:
      "A",
    [`${A} for (const a of [new A()]) Object.freeze(a);`]: "A",
    [`${A} [new A()].map(Object.freeze);`]: "A",
    [`${A} const all = [new A()]; all.forEach((a) => Object.freeze(a));`]: "A",
    [`${A} class User { #a = new A(); lock() { Object.freeze(this.#a); } }`]: "A",
    [`${A} class B extends A { #y; constructor() { super(); Object.freeze(this); } } class C extends A { #z; }`]: "A B",
    "class A { constructor() { Object.freeze(this); } } class B extends A {} class C extends B { #x; }": "C",
    [`${A} function lock(o) { Object.values(o).forEach((v) => lock(v)); Object.freeze(o); } lock({ b: [{ a: new A() }] });`]:
      "A",
    [`${A} const lock = (o) => { for (const k in o) lock(o[k]); Object.freeze(o); }; lock({ a: new A() });`]: "A",
    [`${A} import deepFreeze from "deep-freeze"; deepFreeze(new A());`]: "A",
    [`${A} (0, utils.freeze)(new A());`]: "A",
    [`${A} const all = []; all.push(new A()); all.forEach(Object.freeze);`]: "A",
    [`${A} names.map(() => new A()).map(Object.freeze);`]: "A",
    [`${A} class Box { constructor(a) { this.a = Object.freeze(a); } } new Box(new A());`]: "A",
    "class A { #x; static ONE = new A(); } for (const a of Object.values(A)) Object.freeze(a);": "A",
    "function A() { Object.seal(this); } class B extends A { #x; }": "B",
    "const mix = (Base) => class M extends Base { #x; }; class B extends mix(Object) {} Object.freeze(new B());": "M",
    [`${A} const lock = Object.freeze || same, done = lock.bind(Object); done(new A());`]: "A",
    [`${A} const utils = { lock: isDebug ? Object.seal : same }; utils.lock(new A());`]: "A",
    [`${A} Object.freeze.call(Object, Reflect.construct(A, []));`]: "A",
    [`${A} const lock = (o) => Object.freeze(o); Array.from(names, () => new A()).filter(Boolean).map(lock);`]: "A",
    [`${A} const make = async () => new A(); make().then(Object.freeze);`]: "A",
    [`${A} function lock(first, ...others) { others.forEach(Object.freeze); } lock(1, 2, new A());`]: "A",
    [`${A} const all = {}; all[name] = new A(); for (const [, a] of Object.entries(all)) Object.freeze(a);`]: "A",
    [`${A} class Home { constructor() { this.a = new A(); deepFreeze(this); } }`]: "A",
    [`${A} const defaults = { b: [new A()] }; deepFreeze({ ...defaults });`]: "A",
    [`${A} A.prototype.lock = function () { Object.freeze(this); };`]: "A",
    [`${A} const Lockable = { lock() { Object.freeze(this); } }; Object.assign(A.prototype, Lockable);`]: "A",
    "function lock() { ObjectSeal(this); } class A { #x; constructor() { lock.call(this); } }": "A",
    "class P { lock(o) { Object.freeze(o); } } class A extends P { #x; close() { super.lock(this); } }": "A",
    "class A { #x; static finish(a) { a.#x = 1; return Object.freeze(a); } }": "A",
  },
  "copies its properties": {
    "class A { #x; toJSON() { return { ...this }; } }": "A",
    "class A { #x; copy() { return Object.assign({}, defaults, this); } }": "A",
    "class A { #x; rest() { const { id, ...rest } = this; return rest; } }": "A",
    "class A { plain() { const self = this; return { ...self }; } } class B extends A { #x; }": "B",
    "class A { #x; constructor(from) { Object.assign(this, from); } copy() { return new this.constructor(this); } }":
      "A",
    "class M { constructor(o) { Object.assign(this, o); } } class A extends M { #x; constructor(o) { super(o); } } new A(new A());":
      "A",
    "class A { #x; static plain(a) { return { ...a }; } } A.plain(new A());": "A",
    [`${A} Object.assign(new A(), new A());`]: "A",
    "var _extends = Object.assign || polyfill; class A { #x; toJSON() { return _extends({}, this); } }": "A",
    "class A { #x; take(other) { Object.assign(this, other); this.#x += other.#x; } }": "A",
    "class A { #x; constructor(o) { Object.assign(this, o); } } const a = new A(); new A({ ...a, b: 1 });": "A",
  },
  "lists its symbol keys": {
    "class A { #x; names() { return Reflect.ownKeys(this).join(); } }": "A",
    "class M { constructor() { Reflect.ownKeys(Object.getPrototypeOf(this)); } } class A extends M { #m() {} }": "A",
    "class A { static #x; static all = Object.getOwnPropertyDescriptors(this); }": "A",
  },
  "tests for a private name": {
    "class A { #m() {} static is(o) { return #m in o; } }": "A",
    "class A { #x; inner = class B { #y; is(o) { return #x in o; } }; }": "A",
  },
  "only to see whether that throws": {
    "class A { #x; check() { this.#x; } }": "A",
    "exports.A = class { #x; check() { this.#x; } };": "A",
    "class A { #x; static check(o) { return void o?.#x; } }": "A",
    "class A { #x; static check(o) { return o.#x, true; } }": "A",
    "class A { #x; static check(o) { o && o.#x; } }": "A",
    "class A { #x; static check(o) { const _ = o.#x; } }": "A",
  },
  "this `try` may test": {
    "class A { #x; static is(o) { try { return o.#x !== null; } catch { return false; } } }": "A",
    "class A { #x; equals(o) { try { const x = o.#x; return x === this.#x; } catch { return false; } } }": "A",
  },
  "throws a TypeError": {
    "class A { #m() {} patch() { this.#m = null; } }": "A",
    "class A { set #x(value) {} read() { return this.#x; } }": "A",
    "class A { #a = this.#b; #b = 1; }": "A",
  },
  "replaces an instance's prototype": {
    "class A extends Error { #a() {} constructor() { super(); Object.setPrototypeOf(this, A.prototype); } } class B extends A { #m() {} }":
      "B",
    "class A { #m() {} } class Other {} Reflect.construct(A, [], Other);": "A",
    "class A { get #x() {} become() { this.__proto__ = other; } }": "A",
  },
  "returns this other object": {
    "class Same { constructor(o) { return o; } } class A extends Same { #x; }": "A",
    "class O {} class P { constructor() { return new O(); } } class A extends P { #m() {} }": "A",
    "class Same { constructor(o) { return o; } } class A extends Same { #x; } new A(new A());": "A",
    "class A extends function (o) { return o; } { #m() {} }": "A",
  },
};

const IS_RENAMED = [
  "class A { #x; constructor(from) { this.#x = from instanceof A ? from.#x : { ...from }; } }",
  "class A { #x; slice() { return []; } list() { return Object.freeze(this.slice()); } }",
  "class A { #x; #held = new A(); m() { return deepFreeze({ n: this.size }); } } freeze({ a: new A() });",
  "class A { #x; get #loaded() { return (this.#x ??= load()); } warm() { this.#loaded; } }",
  "class A { #x; m() { const self = this; return function () { try { return self.#x; } catch {} }; } }",
  "class A { #x; static parse(s) { try { const a = new A(); a.#x = JSON.parse(s); return a; } catch {} } }",
  "class A { #x; constructor(o) { this.#x = Object.freeze({ ...o }); Object.freeze(this.#x); } }",
  "class A { #x; constructor() { Object.assign(this, defaults); } list() { return [...this]; } }",
  `${A} Object.freeze(A); Object.freeze(A.prototype); Object.freeze({ a: new A() }); Object.freeze([new A()]);`,
  `${A} const a = new A(); function f(a) { Object.freeze(a); } f({}); { const a = {}; Object.freeze(a); }`,
  `${A} const a = new A(); Object.assign(Object.create(A.prototype), a); ({ ...a });`,
  `${A} account.freeze(new A()); ((Object) => Object.freeze(new A()))(mine);`,
  `${A} const copy = (o) => Reflect.ownKeys(o).map((k) => o[k]); copy(new A()); unfreeze(new A());`,
  `${A} function freeze(a) { a.isFrozen = true; } freeze(new A());`,
  "class A { #x; constructor(o) { Object.assign(this, o); } m() { const x = this.#x; return { x }; } } new A({});",
  "class A { #m() {} constructor() { Object.freeze(this); Reflect.ownKeys(this); } }",
  "class A { #x; m() { return { plain() { return { ...this }; } }; } }",
  "class A { #x; m() { try { return this.#x; } catch {} } n() { return this.#x && run(), (0, this.#x)(); } }",
  "class A { static #x; m(o) { try { return A.#x; } catch {} try { o.#x = 1; } finally {} } }",
  "class A { #x; m(o) { try { a(); b(); c(); return o.#x; } catch {} try { later(() => o.#x); } catch {} } }",
  "class A { #a = () => this.#b; #b = 1; }",
  "class A extends Error { constructor() { super(); Object.setPrototypeOf(this, new.target.prototype); } } class B extends A { #m() {} }",
  "class P { constructor() { return reactive(this); } } class A extends P { #m() {} }",
  "class P { constructor() { const self = reactive(this); return self; } } class A extends P { #m() {} }",
  "class A { #m() {} } class B extends A {} Reflect.construct(A, []); Reflect.construct(A, [], B);",
  "function P() { if (!(this instanceof P)) return new P(); } class A extends P { #m() {} }",
];

const inBabel = (source, { plugins = [], ...options } = {}) =>
  babel.transformSync(source, { configFile: false, plugins: [...plugins, [plugin, { storage }]], ...options });

const results = {
  standalone: (source) => plugin.transform(source, { storage }),
  // preset-env has compiled the parents and the spreads above a class by the time that we get to it.
  "Babel with preset-env": (source) => {
    const { code, metadata } = inBabel(source, { presets: [["@babel/preset-env", { targets: "ie 11" }]] });
    return { code, warnings: metadata.downlevelPrivate.warnings };
  },
};

beforeAll(() => jest.spyOn(console, "warn").mockImplementation(() => {}));

describe.each(Object.entries(results))("%s", (_, lower) => {
  const cases = Object.entries(FALLS_BACK).flatMap(([reason, sources]) =>
    Object.entries(sources).map(([source, names]) => [source, names.split(" "), reason]),
  );
  test.each(cases)("falls back: %s", (source, names, reason) => {
    const { code, warnings } = lower(source);
    expect(warnings.map(({ message }) => /^The class (\w+) keeps/.exec(message)[1])).toEqual(names);
    for (const { message } of warnings) expect(message).toContain(reason);
    expect(code).toContain("WeakMap");
  });

  test.each(IS_RENAMED)("is renamed: %s", (source) => {
    const { code, warnings } = lower(source);
    expect(warnings).toEqual([]);
    expect(code).toMatch(/Symbol\("#/);
  });
});

test("the warning is at the cause, and the class comes out as with the default storage", () => {
  const source = "export class Gate { #depth = 0; }\n\nconst gate = new Gate();\n  Object.freeze(gate);\n";
  const { code, warnings } = plugin.transform(source, { storage, filename: "gate.js" });
  expect(warnings).toMatchObject([{ code: "kept-weakmap", filename: "gate.js", loc: { line: 4, column: 2 } }]);
  expect(code).toBe(plugin.transform(source).code);
});

test.each([
  "class A<T> { #x?: T; lock() { return Object.freeze<A<T>>(this as A<T>)!; } }",
  "class A { #x = 0; take(other: A) { Object.assign(this, other); } }",
  `${A} function lock(this: void, o: object) { Object.freeze(o); } lock(new A());`,
  `${A} class Box { constructor(private a: object = {}) {} lock() { Object.freeze(this.a); } } new Box(new A());`,
])("types hide no cause: %s", (source) => {
  expect(plugin.transform(source, { storage, filename: "a.ts" }).warnings).toHaveLength(1);
});

test.each([false, true])("a decorator's freeze is found after tsc, with experimentalDecorators: %s", (isLegacy) => {
  const source = `const frozen = (C) => class extends C { constructor() { super(); Object.freeze(this); } };
    @frozen class A { #n = 1; next() { return ++this.#n; } }`;
  const compilerOptions = { target: "es2022", experimentalDecorators: isLegacy };
  const { code } = plugin.transform(ts.transpileModule(source, { compilerOptions }).outputText, { storage });
  expect(new Function(`${code}; return new A().next();`)()).toBe(2);
});

test("a long trail of variables is given up, and overflows no stack", () => {
  const trail = Array.from({ length: 20_000 }, (_, step) => `const a${step + 1} = a${step};`).join("\n");
  expect(plugin.transform(`${A} ${trail} Object.freeze(a20000);`, { storage }).warnings).toEqual([]);
});

test("a long row of alternatives overflows no stack", () => {
  expect(plugin.transform(`${A} const a = ${"b || ".repeat(2000)}c;`, { storage }).warnings).toEqual([]);
});

test("a function with a thousand callers mixes none of them up, and hides no instance", () => {
  const callers = Array.from(
    { length: 1000 },
    (_, n) => `const o${n} = lock({ ...o${n >> 1}, n: lock([o${n >> 2}]) });`,
  );
  const source = `${A} class B { #x; } const lock = (o) => Object.freeze(o), same = (o) => o;
    ${callers.join("\n")} same(new B()); lock(same(new A()));`;
  expect(plugin.transform(source, { storage }).warnings).toMatchObject([
    { message: expect.stringContaining("class A ") },
  ]);
});

describe("after Babel's decorators, which move statics to a class of their own", () => {
  const run = (source) => {
    const plugins = [["@babel/plugin-proposal-decorators", { version: "2023-11" }]];
    const { code, metadata } = inBabel(`const same = () => {}; ${source} const result = A.run();`, { plugins });
    const { warnings } = metadata.downlevelPrivate;
    for (const { message } of warnings) expect(message).toContain("The class A keeps");
    return [new Function(`${code}; return result;`)(), warnings.length];
  };
  test.each([
    ["@same class A { static #n = 1; static run() { return ++A.#n; } }", 0],
    ["@same class A { static #m() { return 2; } static run() { return A.#m(); } }", 1],
    ["@same class A { static #n = 1; static run() { return ++A.#n; } } Object.freeze(A);", 1],
    [
      "const frozen = () => (C) => class extends C { constructor() { super(); Object.freeze(this); } };" +
        "@frozen() class A { #n = 1; static run() { return ++new A().#n; } }",
      1,
    ],
    ["class A { @same #n = 1; static run() { return ++new A().#n; } }", 1],
  ])("%s", (source, warnings) => expect(run(source)).toEqual([2, warnings]));
});
