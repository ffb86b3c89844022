// The Babel configurations that people have. Babel 7 and Babel 8 both run these.
const { join } = require("node:path");
const acorn = require("acorn");
const { syntaxLeft } = require("./hosts.js");
const { outputOf, sandbox } = require("./sandbox.js");

const ES5 = ["@babel/preset-env", { targets: "ie 11", modules: "commonjs" }];
const COMMONJS = "@babel/plugin-transform-modules-commonjs";
const DECORATORS = ["@babel/plugin-proposal-decorators", { version: "2023-11" }];
const CLASS_PLUGINS = ["class-static-block", "class-properties", "private-methods", "private-property-in-object"].map(
  (name) => `@babel/plugin-transform-${name}`,
);

const PLAIN = {
  source: `
    import { basename } from "node:path";
    class Base { describe() { return "base"; } }
    export default class Counter extends Base {
      static #made = 0;
      static { Counter.#made += 10; }
      #name = basename("/a/b");
      #count = 0;
      open = [1];
      get #next() { return ++this.#count; }
      #label(...parts) { return [super.describe(), ...parts].join(":"); }
      async #later() { return await this.#next; }
      static has(o) { return #name in o && Counter.#made; }
      async run(others) {
        const readers = [];
        for (const other of others) readers.push(() => other.#count + other.#count);
        return this.#label(this.#name, this?.#next, await this.#later(), readers.map((read) => read()));
      }
    }
    export function mixin(Parent) { return class extends Parent { #own = basename("/c"); own() { return this.#own; } }; }
    const counter = new (mixin(Counter))();
    counter.run([counter, new Counter()]).then((text) => console.log(text, Counter.has(counter), counter.own(), Object.keys(counter).join()));`,
  prints: "base:b:1:2:4,0 10 c open",
};

const SUSPENDING = {
  source: `
    export async function make() {
      const made = [];
      for (let i = 0; i < 2; i++) made.push(class { #x = i; [await "key"] = this.#x; static has(o) { return #x in o; } });
      return made;
    }
    make().then(([A, B]) => console.log(new A().key, new B().key, A.has(new A()), A.has(new B())));`,
  prints: "0 1 true false",
};

const TYPESCRIPT = {
  filename: "input.ts",
  source: `
    import { basename, type ParsedPath } from "node:path";
    import { sep } from "node:path";
    interface Named { name: string }
    export abstract class Shape<T> implements Named {
      declare name: string;
      abstract area(): number;
      abstract readonly sides: number;
      [key: string]: unknown;
      #scale!: number;
      #parsed?: ParsedPath;
      readonly #file: string = basename("/a/b") + sep;
      #twice = (this as any).size;
      #format(value: number): string;
      #format(value: string): string;
      #format(this: Shape<T>, value: unknown): string { return this.#file! + (value satisfies unknown); }
      #same = function (this: unknown) { return this; };
      constructor(size: number);
      constructor(public size: number, private extra = 3) { (this.#scale as number) = 2; this.#scale!++; }
      show<U>(other?: Shape<T>): string { return [this.#format(other?.#scale!), this.#same!() === this, (<any>this.#same)() === this, this.#twice, this.extra].join(); }
    }
    class Square extends Shape<number> {
      #side: number = 4;
      sides = 4;
      constructor(public tag: string) { super(5); this.#side++; }
      area() { return this.#side; }
    }
    export type { Square };
    const square = new Square("t");
    console.log(square.show(square), square.area(), square.tag, "name" in square);`,
  prints: "b/3,true,true,5,3 5 t false",
};

const FLOW = {
  source: `
    // @flow
    class List<T> {
      declare kind: string;
      #items: Array<T> = [];
      #size: number;
      #add(item: T): this { (this.#items: any).push(item); return this; }
      of(item: T) { return this.#add(item).#items.length; }
    }
    console.log(new List().of(1), "kind" in new List());`,
  prints: "1 false",
};

const TYPE_ONLY =
  "class Base { constructor() { this.props = 1; } }\nclass View extends Base { #x; props: number; }\nconsole.log(new View().props);";

const JSX = {
  source: `
    const React = { createElement: (type, props, child) => [type, props?.__self instanceof View, child].join() };
    class View {
      Tag = "b";
      #text = "hi";
      #head = <this.Tag>{this.#text}</this.Tag>;
      #body() { return <i>{this.#head}</i>; }
      render() { return this.#body(); }
    }
    console.log(new View().render());`,
  prints: "i,true,b,true,hi",
};

const DECORATED = {
  source: `
    const double = (value, { kind }) =>
      kind === "field" ? (n) => n * 2 : kind === "accessor" ? { init: (n) => n * 2 } : function () { return value.call(this) * 2; };
    const tagged = (Class) => class extends Class { static tag = "tagged"; };
    @tagged class Box {
      @double #field = 1;
      @double accessor #stored = 2;
      @double accessor open = 3;
      accessor plain = 4;
      @double #method() { return 5; }
      static #count = 6;
      static count() { return Box.#count; }
      all() { return [this.#field, this.#stored, this.open, this.plain, this.#method()].join(); }
    }
    class Outer { #x = 7; inner() { const outer = this; return new (class { @double y = outer.#x; })().y; } }
    console.log(new Box().all(), Box.tag, Box.count(), new Outer().inner());`,
  prints: "2,4,6,4,10 tagged 6 14",
};

const scenarios = (major) => {
  const declares = major === 7 ? { allowDeclareFields: true } : {};
  const react = [
    "@babel/preset-react",
    { runtime: "classic", development: true, ...(major === 8 && { developmentSourceSelf: true }) },
  ];
  return {
    alone: { ...PLAIN, extension: "mjs" },
    "preset-env to ES5": { ...PLAIN, presets: [ES5], isEs5: true },
    "preset-env to ES5, imported helpers": {
      ...PLAIN,
      plugins: [["ours", { runtime: "import" }]],
      presets: [ES5],
      isEs5: true,
    },
    "preset-env to ES5, a script": {
      source: "class A { #x = 1; x = this.#x; }\nconsole.log(new A().x);",
      prints: "1",
      sourceType: "script",
      presets: [ES5],
      isEs5: true,
    },
    "preset-env to ES5, a class that awaits": { ...SUSPENDING, presets: [ES5], isEs5: true },
    "the CommonJS transform after us": { ...PLAIN, plugins: ["ours", COMMONJS] },
    "the CommonJS transform before us": { ...PLAIN, plugins: [COMMONJS, ["ours", { runtime: "import" }]] },
    "CommonJS that Babel takes for a module": {
      source: "module.exports = class { #x = 1; x = this.#x; };\nconsole.log(new module.exports().x);",
      prints: "1",
      plugins: [["ours", { runtime: "import" }]],
    },
    "preset-typescript": { ...TYPESCRIPT, presets: ["@babel/preset-typescript"], extension: "mjs" },
    "preset-typescript and ES5": { ...TYPESCRIPT, presets: [ES5, ["@babel/preset-typescript", declares]], isEs5: true },
    "preset-typescript and class plugins before us": {
      ...TYPESCRIPT,
      plugins: [...CLASS_PLUGINS, "ours"],
      presets: ["@babel/preset-typescript"],
      extension: "mjs",
    },
    "preset-flow": { ...FLOW, presets: ["@babel/preset-flow"] },
    "a type-only field in TypeScript": {
      source: TYPE_ONLY,
      filename: "input.ts",
      presets: ["@babel/preset-typescript"],
      prints: major === 7 ? "1" : "undefined",
    },
    "a type-only field in Flow": {
      source: TYPE_ONLY,
      presets: ["@babel/preset-flow"],
      prints: major === 7 ? "1" : "undefined",
    },
    "a type-only field that the preset keeps": {
      source: TYPE_ONLY,
      presets: [["@babel/preset-flow", declares]],
      prints: "undefined",
    },
    JSX: {
      ...JSX,
      presets: [react],
    },
    "decorators before us": { ...DECORATED, plugins: [DECORATORS, "ours"] },
    "decorators and ES5": { ...DECORATED, plugins: [DECORATORS, "ours"], presets: [ES5], isEs5: true },
    "a private method as a decorator": {
      source:
        "class A { static #by = 3; static #times() { return (n) => n * this.#by; } static make() { return class { @A.#times x = 2; }; } }\nconsole.log(new (A.make())().x);",
      plugins: [DECORATORS, "ours"],
      prints: "6",
    },
    "a TypeScript namespace in a script": {
      source: "namespace Shapes { export class Box { #x = 1; x = this.#x; } }\nconsole.log(new Shapes.Box().x);",
      filename: "input.ts",
      sourceType: "unambiguous",
      presets: ["@babel/preset-typescript"],
      prints: "1",
    },
    "a namespace that merges with the class": {
      source:
        "export class A { static #x = 1; static x = A.#x; }\nexport namespace A { export const y = 2; }\nconsole.log(A.x, A.y);",
      filename: "input.ts",
      presets: [ES5, "@babel/preset-typescript"],
      prints: "1 2",
    },
    "legacy decorators": {
      source:
        "const double = (_, __, { initializer, ...rest }) => ({ ...rest, initializer() { return initializer.call(this) * 2; } });\nclass A { #x = 2; @double y = 1; sum() { return this.#x + this.y; } }\nconsole.log(new A().sum());",
      plugins: [["@babel/plugin-proposal-decorators", { version: "legacy" }], "ours"],
      presets: [ES5],
      prints: "4",
    },
    "auto-accessors with no decorators": {
      source:
        "class A { accessor #x = 1; static accessor ['a' + 'b'] = 2; accessor f = () => {}; x() { return ++this.#x; } }\nconsole.log(new A().x(), ++A.ab, new A().f.name);",
      prints: "2 3 f",
    },
    "decorators after us": { ...DECORATED, plugins: ["ours", DECORATORS] },
    "Babel's class plugins after us": { ...PLAIN, plugins: ["ours", ...CLASS_PLUGINS, COMMONJS] },
    "Babel's class plugins before us": { ...PLAIN, plugins: [...CLASS_PLUGINS, "ours", COMMONJS] },
    "class-properties alone before us": { ...PLAIN, plugins: [CLASS_PLUGINS[1], "ours", COMMONJS] },
    "class-properties before us, and JSX in moved code": {
      ...JSX,
      source: `${JSX.source}\nexport {};`,
      plugins: [CLASS_PLUGINS[1], "ours", COMMONJS],
      presets: [react],
    },
    "class-properties before us, and a loop that awaits in moved code": {
      source: `export class A { async #all() { for await (const value of [1]) console.log(value); } run() { this.#all(); } }
        new A().run();`,
      prints: "1",
      plugins: [CLASS_PLUGINS[1], "ours"],
      presets: [ES5],
      isEs5: true,
    },
    "class-properties before us, and classes at each depth": {
      source: `const make = (Inner = class { #a = 1; a = this.#a; }) => ({ wrap() { return class { plain = class extends Inner { #b() { return 2; } b = this.#b(); }; }; } });
        console.log(new (new (make().wrap())().plain)());`,
      prints: "plain { a: 1, b: 2 }",
      plugins: [CLASS_PLUGINS[1], "ours"],
    },
    "class plugins and decorators before us": {
      ...DECORATED,
      plugins: [DECORATORS, ...CLASS_PLUGINS, "ours"],
      isNeighbours: true,
    },
    "classFields all in place of the four": {
      source: "class A { a = 1; static { A.b = 2; } }\nconsole.log(new A().a, A.b);",
      plugins: [["ours", { classFields: "all" }]],
      prints: "1 2",
      hasNoFields: true,
    },
    "the setPublicClassFields assumption": {
      source: "class A { #x; set y(value) { console.log('setter', value); } y = 1; }\nnew A();",
      assumptions: { setPublicClassFields: true },
      prints: "setter 1",
    },
    "the privateFieldsAsSymbols assumption": {
      source: "class A { #x = 1; x() { return this.#x; } }\nconsole.log(new Proxy(new A(), {}).x());",
      assumptions: { privateFieldsAsSymbols: true },
      prints: "1",
    },
  };
};

/** Compiles in a child process, where Babel resolves plugins as it does for a user. */
async function compile(jobs, { node, cwd }) {
  return JSON.parse(await outputOf(node, [join(__dirname, "babel-child.mjs")], { cwd, input: JSON.stringify(jobs) }));
}

function testScenarios(major, installation) {
  const entries = Object.entries(scenarios(major));
  let results;
  beforeAll(async () => {
    const jobs = entries.map(([, { prints, fails, extension, isEs5, hasNoFields, isNeighbours, ...job }]) => job);
    results = await compile(jobs, installation);
  });
  test.each(entries.map(([name, scenario], index) => ({ ...scenario, name, index })))(
    `Babel ${major}: $name`,
    async (scenario) => {
      const { code, error } = results[scenario.index];
      if (scenario.fails) return expect(error).toMatch(scenario.fails);
      expect(error).toBeUndefined();
      expect(syntaxLeft(code, { fields: scenario.hasNoFields })).toEqual([]);
      // Our lowering wins, unless Babel's gets a class that had to wait for its decorators.
      expect(/classPrivateField|assertClassBrand/.test(code)).toBe(Boolean(scenario.isNeighbours));
      if (scenario.isEs5) expect(acorn.parse(code, { ecmaVersion: 5 }).type).toBe("Program");
      const file = `output.${scenario.extension ?? "cjs"}`;
      expect(
        await sandbox({ [file]: code })
          .install()
          .node(file),
      ).toBe(`${scenario.prints}\n`);
    },
  );
}

module.exports = { compile, testScenarios };
