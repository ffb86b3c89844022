const { readFileSync } = require("node:fs");
const vm = require("node:vm");
const { computed, reactive } = require("@vue/reactivity");
const { transform } = require("..");
const { reference } = require("./support/engines.js");
const { fixtures, runFixture } = require("./support/fixtures.js");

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

  // These look for exactly what this storage gives up: its key shows, is inherited, and goes through traps.
  const GIVEN_UP = [
    "initialisation/public-fields-are-defined-not-assigned",
    "initialisation/return-override-stamps-any-object",
    "initialisation/returned-object-is-stamped-only-once",
    "privacy/proxy-has-its-own-private-members",
    "privacy/reflection-shows-nothing-extra",
    "receivers/unused-read-still-checks-brand",
  ];

  test.concurrent.each(fixtures.filter(({ name }) => !GIVEN_UP.includes(name)))("runs $name", async (fixture) => {
    const { code } = transform(fixture.source, { sourceType: fixture.sourceType, storage: "symbol" });
    expect(await runFixture(fixture, code, reference.path)).toBe(readFileSync(fixture.path("stdout.txt"), "utf8"));
  });
});

describe("adaptive", () => {
  /** Runs two classes, and gives their result, the texts given to Function and the count of WeakMap insertions. */
  function observe(contextOptions) {
    const context = vm.createContext({}, contextOptions);
    vm.runInContext(
      `var compiled = [], insertions = 0;
      Function = new Proxy(Function, { apply: (target, _, values) => (compiled.push(values[0]), target(...values)) });
      WeakMap.prototype.set = new Proxy(WeakMap.prototype.set, { apply: (target, map, values) => (insertions++, target.apply(map, values)) });`,
      context,
    );
    const { code } = transform(`${CART}\nclass Other { #unusual = 1; }\nnew Other(); new Cart().add(3).total`, {
      storage: "adaptive",
    });
    return { result: vm.runInContext(code, context), compiled: [...context.compiled], insertions: context.insertions };
  }

  test("uses native slots, through code that holds none of the user's text", () => {
    const { result, compiled, insertions } = observe();
    expect([result, new Set(compiled).size, insertions]).toEqual([3, 2, 0]);
    expect(compiled.join()).not.toMatch(/Cart|items|unusual/);
  });

  test("falls back to a WeakMap after one refused attempt", () => {
    const { result, compiled, insertions } = observe({ codeGeneration: { strings: false } });
    expect([result, compiled.length, insertions]).toEqual([3, 1, 2]);
  });

  test.concurrent.each(fixtures.filter(({ name }) => name.startsWith("everyday")))(
    "runs $name under --disallow-code-generation-from-strings",
    async (fixture) => {
      const { code } = transform(fixture.source, { storage: "adaptive" });
      const stdout = await runFixture(fixture, code, process.execPath, ["--disallow-code-generation-from-strings"]);
      expect(stdout).toBe(readFileSync(fixture.path("stdout.txt"), "utf8"));
    },
  );
});
