// TypeScript that is lowered and then compiled. The compilers' own lowering gets several of these wrong, so it is no reference.
const esbuild = require("esbuild");
const ts = require("typescript");
const { transform } = require("..");
const { hosts } = require("./support/hosts.js");
const { runInRealm } = require("./support/realms.js");

const compilers = {
  tsc: (code, compilerOptions) =>
    ts.transpileModule(code, { fileName: "a.tsx", compilerOptions: { module: "preserve", ...compilerOptions } })
      .outputText,
  esbuild: (code, compilerOptions) =>
    esbuild.transformSync(code, { loader: "tsx", target: compilerOptions.target, tsconfigRaw: { compilerOptions } })
      .code,
};

const LEGACY = { experimentalDecorators: true, emitDecoratorMetadata: true };

const CASES = {
  "a constructor's decorators and types": [
    "Api 2\nApi 1\nApi 0\nApi\n1 0 2\n1",
    `const inject = (target, _, index) => console.log(target.name, index); const service = (target) => console.log(target.name);
    class Http {}
    @service class Api { #cache = new Map(); constructor(@inject private http: Http, @inject { size }: Http = { size: this.#cache.size }, @inject readonly n: number = Number(2)) { console.log(http, size, this.n); } }
    new Api(1); console.log(Api.length);`,
    LEGACY,
  ],
  "a parameter's decorator alone": [
    "Api 1",
    `const inject = (target) => console.log(target.name, target.count());
    class Api { static #count = 1; static count() { return Api.#count; } constructor(@inject a) {} }`,
    LEGACY,
  ],
  "a legacy decorator after statics that mention the class": [
    "id 1 [ 'constructor', 'id' ]",
    `const route = (target, key) => console.log(key, target.constructor.only.id(), Reflect.ownKeys(target));
    class Base { id() { return 1; } }
    class A extends Base { static only = new A(); ["a" + "b"] = 1; #id() { return super.id() + A.length; } @route id() { return this.#id(); } }`,
    LEGACY,
  ],
  "a legacy decorator that seals and replaces a class": [
    "hiwrapped",
    `const wrap = (C) => (Object.seal(C.prototype), class extends C { static tag = "wrapped"; hi() { return "wrong"; } });
    class Base { hi() { return "hi"; } }
    @wrap class A extends Base { #m() { return super.hi() + A.tag; } run() { return this.#m(); } }
    console.log(new A().run());`,
    LEGACY,
  ],
  "a decorated field with no value": [
    "name\n2",
    `const column = (target, key) => console.log(key); class Row { kind = 1; @column name!: string; #id = 2; id() { return this.#id; } } console.log(new Row().id());`,
    LEGACY,
  ],
  "a standard decorator that sees the prototype": [
    "A [ 'constructor', 'run' ]\n[object Object]",
    `const spy = (C) => console.log(C.name, Reflect.ownKeys(C.prototype));
    @spy class A extends Object { ["a" + "b"] = 1; #m() { return super.toString(); } run() { return this.#m(); } } console.log(new A().run());`,
  ],
  "a standard decorator's initialisers": [
    "true\n[ 'm', false ]\n3",
    `const early = (method, context) => void context.addInitializer(function () { console.log(method.call(this)); });
    class A { #x = 1; #m() { return "m"; } static #y = 2; static #s() { return A === this; }
      @early one() { return [this.#m(), #x in this]; } @early static two() { return this.#s(); } x() { return this.#x + A.#y; } }
    console.log(new A().x());`,
  ],
  "a namespace that merges": [
    "3 A",
    `class A { static #n = 1; static n() { return A.#n + A.more; } } namespace A { export const more = 2; } console.log(A.n(), A.name);`,
  ],
  "a class and a namespace inside a namespace": [
    "1 2 A",
    `namespace N { export class A { #x = 1; x = this.#x; } export namespace A { export const y = 2; } } console.log(new N.A().x, N.A.y, N.A.name);`,
  ],
  "a class that a namespace exports, and uses before its statics have run": [
    "4 cm Box Box",
    `namespace Shapes { export const make = () => new Box(); export class Box { static #unit = String("cm"); static unit() { return Box.#unit; } } export namespace Box { export const sides = 4; } }
    const Real = Shapes.Box; (Shapes as any).Box = class Mock {}; console.log(Real.sides, Real.unit(), Real.name, Shapes.make().constructor.name);`,
  ],
  "parameter properties, in their order and before the fields, when the parameters move": [
    '{"first":2,"second":5,"third":3,"field":1} 2',
    `class A { #cache = new Map(); field = 1; constructor(public first = Number(2), public second: number, readonly third = 3, see = () => first) { console.log(JSON.stringify(this), see()); } } new A(undefined, 5);`,
  ],
  "a field that reads a parameter property, beside arguments and a closure in the parameters": [
    "2 0 3",
    `class A { #size = this.config.size; #three = 3; constructor(private config = Object({ size: 2 }), see = () => this.#three) { console.log(this.#size, arguments.length, see()); } } new A();`,
    { useDefineForClassFields: false },
    { publicFields: "assign" },
  ],
  "an abstract class whose name is assigned": [
    "A",
    `abstract class A { abstract m(): void; static #n = 1; static #own() { return A.name; } static own() { return this.#own(); } } const B = A; (A as any) = null; console.log(B.own());`,
  ],
  "fields with no value, in their order": [
    "[ 'first', 'second', 'third' ]",
    `class A { first: number; #x = 1; second = 2; third?: string; declare fourth: 1; } console.log(Object.keys(new A()));`,
    { useDefineForClassFields: true },
  ],
  "assigned fields": [
    "set\nA { props: 1 }",
    `class Base { constructor() { this.props = 1; } set label(value) { console.log(value); } } class A extends Base { #x; label = "set"; props; } console.log(new A());`,
    { useDefineForClassFields: false },
    { publicFields: "assign" },
  ],
  "comparisons that a private name kept from being type arguments": [
    "false,true false,true true,true true false false,true true 1 true,true",
    `class A { #low = 0; #size = 10; #inner() { return [1 < this.#low, 20 > (this.#size)]; }
      run(x: number, other?: A) { const [a, b] = [1, 2] as any[]; return [
        [x < this.#low, x > (this.#low + this.#size)], this.#inner(), [a < b, x > other?.#size], a < this.#size > (0), a < this.#low >
        x, Array(x < this.#low, x > \`1\`), a < b < this.#size >> (1), a < this.#size | this.#low > (x), [x && a < b, this.#size > (1)],
      ].join(" "); } }
    console.log(new A().run(20, new A()));`,
  ],
  "type arguments and types that hold brackets": [
    "1 2 3 4 5 6",
    `class A<T extends { a: 1 } = { a: 1 }> extends Array<{ b: () => void }> implements Pick<{ c?: () => {} }, "c"> {
      #f: <U>(u: U) => U = (u) => u; #make = Array; #late!: number; #maybe?: () => number = function () { return 5; };
      #m(value: string): string;
      #m<U extends () => void>(value: number): number;
      #m<U extends (a: { b: 1 }) => void>(value: any): { (): 1 } | any { return this.length + value; }
      #tag<U>(parts: TemplateStringsArray) { return parts[0]; }
      run() { return [this.#m<() => void>(1), this.#f<(number)>(2), new this.#make<() => void>(3).length, this.#tag<(1)>\`4\`, this.#maybe?.<(1)>(), (this.#f<number>)(6)].join(" "); }
    }
    console.log(new A().run());`,
  ],
  "a class that merges with declared namespaces and an interface": [
    "1 2",
    `class A { static n = 1; #x; } declare namespace A { const more: number; } interface A { y: 1 }
    class B { static #n = 2; static n = B.#n; } declare namespace B.Inner { function f(): void; } console.log(A.n, B.n);`,
  ],
  "built-ins that a namespace hides": [
    "1 2",
    `namespace N { export const Object = 0; } namespace N { export class A { #x = 1; x = this.#x; } }
    namespace M.WeakMap { export class B { #x = 2; x = this.#x; } } console.log(new N.A().x, new M.WeakMap.B().x);`,
  ],
  "built-ins that an enum hides": [
    "3",
    `enum E { WeakMap } enum E { "Object" = 1, size = new (class { #x = 3; x = this.#x; })().x } console.log(E.size);`,
  ],
  "the keys of fields that are dropped": [
    "a\nb\nc\nd\n[ 'b' ] []",
    `const key = (name: string) => (console.log(name), name); declare const absent: { key: unique symbol };
    class A { #x; [key("a")]: string; [key("b")] = 1; static [key("c")]; [key("d")]?: 1; declare [absent.key]: 1; }
    console.log(Object.keys(new A()), Object.keys(A));`,
    { useDefineForClassFields: false },
    { publicFields: "assign" },
  ],
  "casts, type arguments and a this parameter": [
    "3",
    `class A { #n: unknown = 1; #m<T>(this: A, by: T): A { (this.#n as number)++; return this; } run() { return this.#m<number>(1)!.#m?.<string>("").#n satisfies unknown; } } console.log(new A().run());`,
  ],
};

describe.each(["script", "module"])("in a %s", (sourceType) => {
  test.each(Object.entries(CASES))("%s", async (_, [prints, text, settings, options]) => {
    const source = sourceType === "module" ? `${text}\nexport {};` : text;
    const { code } = transform(source, { filename: "a.tsx", ...options });
    expect(code).not.toMatch(/[^"]#[a-z]/);
    for (const [compiler, compile] of Object.entries(compilers)) {
      const run = (input, target) => runInRealm(compile(input, { target, ...settings }), { sourceType });
      for (const target of ["es2020", "es2022"])
        expect({ compiler, target, stdout: await run(code, target) }).toEqual({
          compiler,
          target,
          stdout: `${prints}\n`,
        });
    }
  });
});

test.each(Object.keys(hosts))("%s leaves comparisons for a compiler of types to read as such", async (host) => {
  const source = `class A { #low = 0; run(x: number, other?: A) { return [x << this.#low, x > (x + 1) * 2, x < 1, x > other?.#low]; } }
    console.log(new A().run(3, new A()).join());`;
  const code = hosts[host](source, {
    filename: "a.ts",
    ...(host === "babel" && { parserOpts: { plugins: ["typescript"] } }),
  });
  for (const compile of Object.values(compilers))
    expect(await runInRealm(compile(code, { target: "es2022" }))).toBe("3,false,false,true\n");
});

test("tsc makes the same metadata of a constructor whose parameters have moved", async () => {
  const source = `Reflect.metadata = (key, types) => () => console.log(key, types.map(({ name }) => name));
    class Http {}
    @((_) => {}) class Api { #cache = new Map(); constructor(private http: Http, { size }: Http = {}, n: number = Number(2), ...rest: string[]) {} }`;
  const code = compilers.tsc(transform(source, { filename: "a.ts" }).code, { target: "es2022", ...LEGACY });
  expect(await runInRealm(code)).toBe("design:paramtypes [ 'Http', 'Http', 'Number', 'String' ]\n");
});
