const { readFileSync } = require("node:fs");
const vm = require("node:vm");
const { computed, reactive } = require("@vue/reactivity");
const clone = require("clone");
const { autorun, makeAutoObservable } = require("mobx");
const { transform } = require("..");
const { fixtures } = require("./support/fixtures.js");
const { runInRealm } = require("./support/realms.js");

const CART = `class Cart {
  #items = [];
  #discount = 0;
  get #total() { return this.#items.reduce((sum, price) => sum + price, 0) - this.#discount; }
  #push(price) { this.#items.push(price); }
  add(price) { this.#push(price); return this; }
  reduce() { this.#discount++; }
  get total() { return this.#total; }
  static has(object) { return #items in object; }
}`;

const evaluate = (source, storage) => new Function(transform(`return ${source}`, { storage }).code)();

describe("symbol", () => {
  test("is reactive through Vue's proxy", () => {
    const cart = reactive(new (evaluate(CART, "symbol"))());
    const total = computed(() => cart.total);
    const seen = [total.value, cart.add(5) && total.value, cart.reduce() ?? total.value];
    expect(seen).toEqual([0, 5, 4]);
  });

  test("marks its records for Immer, which then copies one before it changes it", () => {
    const cart = new (evaluate(CART, "symbol"))();
    expect(cart[Reflect.ownKeys(cart)[0]][Symbol.for("immer-draftable")]).toBe(true);
  });

  test("has one non-enumerable key for each evaluation, which spread and JSON do not copy", () => {
    const [First, Second] = evaluate(`[0, 1].map(() => ${CART})`, "symbol");
    const cart = new First();
    expect(Reflect.ownKeys(cart).map((key) => typeof key)).toEqual(["symbol"]);
    expect([
      First.has({ ...cart }),
      First.has(Object.assign({}, cart)),
      Second.has(cart),
      JSON.stringify(cart),
    ]).toEqual([false, false, false, "{}"]);
  });

  test("leaves the fields of a frozen instance writable, whenever it was frozen", () => {
    expect(Object.freeze(new (evaluate(CART, "symbol"))()).add(2).total).toBe(2);
    const Late = evaluate(
      "class extends (function () { Object.freeze(this); }) { #a = 1; bump() { return ++this.#a; } }",
      "symbol",
    );
    const Midway = evaluate("class { #a = 1; #b = Object.freeze(this); bump() { return ++this.#a; } }", "symbol");
    expect([new Late().bump(), new Midway().bump()]).toEqual([2, 2]);
  });

  test("keeps its key non-enumerable on an object that takes assignments but no definitions", () => {
    const target = {};
    const refusing = new Proxy(target, {
      defineProperty: () => false,
      set: (to, key, value) => Reflect.set(to, key, value),
    });
    const Staged = evaluate(
      "class extends (function (o) { return o; }) { #a = 1; #b = Number(2); static sum(o) { return o.#a + o.#b; } }",
      "symbol",
    );
    expect([Staged.sum(new Staged(refusing)), Reflect.ownKeys(target)]).toEqual([3, []]);
  });

  test("works beside MobX, which redefines every key", () => {
    const lamp = new (evaluate("class { #step = 7; level = 1; raise() { this.level += this.#step; } }", "symbol"))();
    const seen = [];
    makeAutoObservable(lamp);
    autorun(() => seen.push(lamp.level));
    lamp.raise();
    expect(seen).toEqual([1, 8]);
  });

  test.each([
    [
      "fields",
      `class { #name = "Ada"; #list = [1]; #join() { return this.#name + this.#list; } read() { return this.#join(); } }`,
    ],
    [
      "late fields",
      `class { #name; #n; constructor() { this.#name = "Ada"; this.#n = 1; } read() { return this.#name + this.#n; } }`,
    ],
    ["a stage", `class extends Object { #name = "Ada"; #n = Number(1); read() { return this.#name + this.#n; } }`],
    [
      "a getter",
      `class { #name = "Ada"; n = 1; get #all() { return this.#name + this.n; } read() { return this.#all; } }`,
    ],
  ])("a deep copy that follows hidden keys has the values of %s", (_, source) => {
    const Badge = evaluate(source, "symbol");
    expect(clone(new Badge(), { includeNonEnumerable: true }).read()).toBe("Ada1");
    expect(() => clone(new Badge()).read()).toThrow(/Object has no #/);
  });

  const anything = () => new Proxy(() => {}, { get: anything });
  const ANSWERS = {
    "a function": () => () => {},
    "an object": () => ({}),
    "the key": (key) => key,
    null: () => null,
    zero: () => 0,
    "another such proxy": anything,
    "an error": (key) => {
      throw new TypeError(`No ${key}`);
    },
  };

  describe.each(Object.entries(ANSWERS))("a proxy that answers with %s", (_, answer) => {
    test.each(["0", "Number(0)"])("takes a field that starts as %s, once", (value) => {
      const Client = evaluate(
        `class extends (function (o) { return o; }) { #id = 1; #calls = ${value}; static has(o) { return #id in o; } static count(o) { return ++o.#calls; } }`,
        "symbol",
      );
      new Client({});
      for (const get of [(to, key) => (key in to ? to[key] : answer(key)), (_, key) => answer(key)]) {
        const proxy = new Proxy({}, { get });
        expect(Client.has(proxy)).toBe(false);
        expect(() => Client.count(proxy)).toThrow(/Object has no #calls|Symbol|of null/);
        new Client(proxy);
        expect([Client.has(proxy), Client.count(proxy), Client.count(proxy)]).toEqual([true, 1, 2]);
        expect(() => new Client(proxy)).toThrow("Object already has #id");
      }
    });
  });

  test.each([
    "raise = () => this.#n++;",
    "#up() { this.#n++; } raise = () => this.#up();",
    "#make() { return () => this.#n++; } raise = this.#make();",
    "constructor(o) { super(o); this.raise = () => this.#n++; }",
  ])("a write updates Vue's watchers where this is its proxy: %s", (members) => {
    const Counter = evaluate(
      `class extends (function (o) { return o; }) { #n = 0; ${members} static n(o) { return o.#n; } }`,
      "symbol",
    );
    const counter = new Counter(reactive({}));
    const n = computed(() => Counter.n(counter));
    expect([n.value, counter.raise(), n.value].filter((_, index) => index !== 1)).toEqual([0, 1]);
  });

  // These look for exactly what this storage gives up: its key shows, is inherited, and goes through traps.
  const GIVEN_UP = [
    "initialisation/public-fields-are-defined-not-assigned",
    "initialisation/return-override-stamps-any-object",
    "initialisation/returned-object-is-stamped-only-once",
    "plain-code/missing-field-error-names-the-field-as-written",
    "privacy/proxy-has-its-own-private-members",
    "privacy/reflection-shows-nothing-extra",
    "receivers/unused-read-still-checks-brand",
  ];

  test.concurrent.each(fixtures.filter(({ name }) => !GIVEN_UP.includes(name)))("runs $name", async (fixture) => {
    const { code } = transform(fixture.source, { sourceType: fixture.sourceType, storage: "symbol" });
    expect(await runInRealm(code, fixture)).toBe(readFileSync(fixture.path("stdout.txt"), "utf8"));
  });
});

describe("adaptive", () => {
  const TWO_CLASSES = `${CART}\nclass Other { #unusual = 1; }\nfor (let i = 0; i < 9; i++) new Other(), new Cart();\nnew Cart().add(3).total`;

  /** Runs scripts, and gives the last result, the texts given to Function and the count of WeakMap insertions. */
  function observe(scripts, contextOptions) {
    const context = vm.createContext({}, contextOptions);
    vm.runInContext(
      `var compiled = [], insertions = 0;
      Function = new Proxy(Function, { apply: (target, _, values) => (compiled.push(values.at(-1)), target(...values)) });
      WeakMap.prototype.set = new Proxy(WeakMap.prototype.set, { apply: (target, map, values) => (insertions++, target.apply(map, values)) });`,
      context,
    );
    const results = scripts.map((source) => vm.runInContext(transform(source, { storage: "adaptive" }).code, context));
    return { result: results.at(-1), compiled: [...context.compiled], insertions: context.insertions };
  }

  test("uses native slots after the second object, through code that holds none of the user's text", () => {
    const { result, compiled, insertions } = observe([TWO_CLASSES]);
    expect([result, new Set(compiled).size, insertions]).toEqual([3, 2, 4]);
    expect(compiled.join()).not.toMatch(/Cart|items|unusual/);
  });

  test("gives the classes of two files different texts, so that they share no inline cache", () => {
    const { compiled } = observe(["A", "B"].map((name) => `class ${name} { #x; a; } new ${name}(); new ${name}();`));
    expect(new Set(compiled).size).toBe(4);
  });

  test("keeps the evaluations of a class apart, with one text for the engine to compile", () => {
    const { result, compiled } = observe([
      `const all = ["a", "b", "c"].map((key) => class { #x; [key] = 1; static has(o) { return #x in o; } });
      all.map((Each) => Object.keys(new Each() && new Each()) + all[0].has(new Each())).join()`,
    ]);
    expect([result, new Set(compiled).size]).toEqual(["atrue,bfalse,cfalse", 2]);
  });

  test("compiles nothing for a class that is used once", () => {
    expect(observe([`${CART}\nclass Other { #x; open; }\nnew Other(); new Cart().add(3).total`])).toMatchObject({
      result: 3,
      compiled: [],
    });
  });

  test.each(["", "Object.freeze"])("an early object keeps its members when the storage changes: %s", (freeze) => {
    const { result, compiled } = observe([
      `class Box {
        #n = 0;
        // The change comes while this object is staged.
        #other = Box.again-- > 0 ? new Box() : Box.has(this);
        static again = 1;
        static has(o) { return [#n in o, #other in o].join(); }
        next() { return ++this.#n; }
      }
      const first = ${freeze}(new Box()), counts = [];
      for (let i = 0; i < 5; i++) counts.push(first.next(), new Box().next());
      [counts.join(""), Box.has(first), Box.has({})].join(" ")`,
    ]);
    expect([result, compiled.length]).toEqual(["1121314151 true,true false,false", 1]);
  });

  test("works before, at and after the lookup of a primitive", () => {
    const { result } = observe([
      `class Box { #n = 2; static square(o) { return typeof o === "object" && o ? o.#n * o.#n : 0; } }
      [new Box(), null, 5, new Box(), undefined].map(Box.square).join()`,
    ]);
    expect(result).toBe("4,0,0,4,0");
  });

  test("falls back to a WeakMap after one refused attempt", () => {
    const { result, compiled, insertions } = observe([TWO_CLASSES], { codeGeneration: { strings: false } });
    expect([result, compiled.length, insertions]).toEqual([3, 1, 19]);
  });

  test.concurrent.each(fixtures.filter(({ name }) => name.startsWith("everyday")))(
    "runs $name where Function is refused",
    async (fixture) => {
      const { code } = transform(fixture.source, { storage: "adaptive" });
      const stdout = await runInRealm(code, { canCompile: false });
      expect(stdout).toBe(readFileSync(fixture.path("stdout.txt"), "utf8"));
    },
  );
});
