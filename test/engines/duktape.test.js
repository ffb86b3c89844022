// An ES5 engine that has no WeakMap.
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const babel = require("@babel/core");
const plugin = require("../..");
const { engines } = require("../support/engines.js");
const { outputOf, ROOT, sandbox } = require("../support/sandbox.js");

const toEs5 = (source, plugins) =>
  babel.transformSync(source, { configFile: false, sourceType: "script", presets: ["@babel/preset-env"], plugins })
    .code;

const onDuktape = (code) => outputOf(engines.duktape, [sandbox({ "a.js": code }).path("a.js")]);

const PROGRAM = `
class Account {
  static #opened = 0;
  static get opened() { return Account.#opened; }
  static is(value) { return #balance in value; }
  owner = "Ada";
  #balance = 1;
  #report = () => this.owner + ":" + this.#balance;
  get #double() { return this.#balance * 2; }
  #add(amount) { this.#balance += amount; }
  constructor() { Account.#opened++; }
  grow() { this.#add(this.#double); return this.#report(); }
}
class Savings extends Account {
  #self = this;
  #balance = "own";
  rate = this.#self.#balance;
}
var savings = new Savings();
console.log(new Account().grow(), savings.grow(), savings.rate, Account.opened);
console.log(Account.is(savings), Account.is({}), Object.keys(savings).join());
try { savings.grow.call({}); } catch (error) { console.log(error.name); }`;
const NO_SYMBOLS = "delete this.Symbol;\n";
const PRINTED = "Ada:3 Ada:3 own 2\ntrue false owner,rate\nTypeError\n";

test("Duktape has no WeakMap, so the default storage cannot work there", async () => {
  expect(await sandbox({ "a.js": PROGRAM }).node("a.js")).toBe(PRINTED);
  expect(await onDuktape("print(typeof WeakMap)")).toBe("undefined\n");
  expect(await onDuktape(`print(typeof Symbol); ${NO_SYMBOLS} print(typeof Symbol)`)).toBe("function\nundefined\n");
  await expect(onDuktape(toEs5(PROGRAM, [plugin]))).rejects.toThrow("WeakMap");
});

describe.each([
  ["with symbols", ""],
  ["without symbols", NO_SYMBOLS],
])("symbol storage %s", (_, prelude) => {
  const options = { storage: "symbol" };

  test("runs through both hosts", async () => {
    expect(await onDuktape(prelude + toEs5(PROGRAM, [[plugin, options]]))).toBe(PRINTED);
    expect(await onDuktape(prelude + toEs5(plugin.transform(PROGRAM, options).code))).toBe(PRINTED);
  });

  test("runs with the imported helpers", async () => {
    const runtime = readFileSync(join(ROOT, "runtime/index.js"), "utf8");
    const loader = `function require() { var exports = {};\n${runtime}\nreturn exports; }\n`;
    const code = toEs5(PROGRAM, [[plugin, { ...options, runtime: "import" }]]);
    expect(code).toContain("require(");
    expect(await onDuktape(prelude + loader + code)).toBe(PRINTED);
  });
});
