// Programs, by the verdict that each must get: [name, code, what the page says, settings].
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are programs

const CLASS = "class A { #x = 1; #m() {} static read(o) { return o.#x; } static call(o) { return o.#m(); } }\n";
const TYPESCRIPT = { language: "TypeScript" };
const PROPERTY = { storage: "property" };
const ENDLESS = { isEndless: true };

/** Each shows `n`, which is 0 natively and with the default storage, and 1 with symbol storage. */
const withKeys = (code) => `class A { #x; }\nconst n = Reflect.ownKeys(new A()).length;\n${code}`;
const SHOW_KEYS = Object.entries({
  "console.dir": "console.dir(n);",
  "console.table": "console.table([{ n }]);",
  "console.assert": "console.log('start'); console.assert(n === 0, 'keys');",
  "the console's other methods": "console.group(); console.trace(1); console.count(n); console.dirxml(2);",
  "console.timeLog": "console.time('t'); console.timeLog('t', n); console.timeEnd('t');",
  "the choice of a console method": "console[n ? 'warn' : 'log']('same');",
  "the depth of a group": "console.group('g'); if (n) console.groupEnd(); console.log('same');",
  "a format that drops a value": "console.log('%d', 1 + n / 2);",
  "a toString that a format calls": "console.log('%s', { toString: () => `${n}` });",
  setInterval:
    "let turn = 0; const id = setInterval(() => { if (++turn > 3) clearInterval(id), console.log(n); }, 30);",
  "a timer with a string": "globalThis.keys = n; setTimeout('console.log(keys)', 50);",
  requestAnimationFrame:
    "const frame = (left) => requestAnimationFrame(() => left ? frame(left - 1) : console.log(n)); frame(5);",
  "AbortSignal.timeout": "globalThis.signal = AbortSignal.timeout(100); signal.onabort = () => console.log(n);",
  "promises of the browser":
    "(async () => { for (let i = 0; i < 30; i++) await new Blob(['a']).text(); console.log(n); })();",
  "a stream of the browser": `(async () => {
    console.log('start');
    for await (const _ of new Blob([new Uint8Array(2e6)]).stream().pipeThrough(new CompressionStream('gzip')));
    console.log(n);
  })();`,
  "six arrays deep": "console.log([[[[[[n]]]]]]);",
  "the end of a long line": "console.log('x'.repeat(5000) + ' ' + n);",
  "after 700 lines": "for (let i = 0; i < 700; i++) console.log(i); console.log(n);",
  "amid 3,000 lines": "for (let i = 0; i < 3000; i++) console.log(i === 2500 ? n : i);",
  "a TypeError that is printed": "console.log(new TypeError(`${n} keys`));",
  "a TypeError in the engine's words":
    "try { throw TypeError(`#x${n} is not a function`); } catch (e) { console.log(e); }",
  "an error's cause": "console.log(new Error('e', { cause: n }));",
  "an error's property": "console.log(Object.assign(new Error('e'), { n }));",
  "a string for a number": "console.log(n ? '1' : 1);",
  "one value for two": "n ? console.log('a b') : console.log('a', 'b');",
  "a hole": "console.log(n ? [undefined] : Array(1));",
  "an array's property": "console.log(Object.assign([], { n }));",
  "a static field": "console.log(class { static n = n; });",
  "a key that is a symbol": "console.log({ [Symbol('key')]: n });",
  "a date's milliseconds": "console.log(new Date(n));",
  "a boxed number": "console.log(Object(n));",
  "a buffer": "console.log(new Uint8Array([n]).buffer);",
  "a URL": "console.log(new URL(`a:${n}`));",
  "one object for two": "const o = {}; o.self = o; console.log([o, n ? o : { self: o }]);",
  "a missing prototype": "console.log(n ? {} : Object.create(null));",
  "a program with a Set of its own": "function Set() {} function Map() {} console.log([n]);",
  "a program with random numbers": "console.log(Math.random(), n);",
});

const THROW_KEYS = Object.entries({
  "a TypeError that is thrown": "throw new TypeError(`${n} keys`);",
  "an error from a timer": "setTimeout(() => { throw new TypeError(`${n}`); }, 50);",
  "a rejection from the last timer": "setTimeout(() => Promise.reject(new TypeError(`${n}`)), 50);",
  "a module's late error": "export {}; await 0; setTimeout(() => { throw new Error(`${n}`); }, 50);",
  "a module's rejection": "export {}; Promise.reject(new Error(`${n}`));",
  "an engine's error that the program rewords": "try { null.x; } catch (e) { e.message = `#${n}`; throw e; }",
});

const DIFFER = [
  ...[...SHOW_KEYS, ...THROW_KEYS].map(([name, code]) => [name, withKeys(code), "The first difference is marked."]),
  [
    "an interval that never ends",
    withKeys("setInterval(() => console.log(n), 20);"),
    "marked",
    { ...ENDLESS, storage: "symbol" },
  ],
  ["hidden keys, if asked for", withKeys("console.dir(new A(), { showHidden: true });"), "marked"],
  ["a line after the clock", withKeys("console.log(Date.now(), crypto.randomUUID()); console.log(n);"), "marked"],
  ["the text of a function", `${CLASS}console.log(String(A));`, "By design, lowering changes the text", {}],
  [
    'a setter that "assign" calls',
    "class A extends class { set y(v) {} } { #x; y = 2; }\nconsole.log(new A());",
    "assigned, not defined",
    { publicFields: "assign" },
  ],
  ["an error on one side", `${CLASS}console.log(A.read(new Proxy(new A(), {})));`, "marked"],
  ['a field that "property" shows', `${CLASS}console.log(new A());`, "logs", PROPERTY],
  ['a receiver that "property" does not check', `${CLASS}console.log(A.read({}));`, "receiver", PROPERTY],
].map(([name, code, note, settings = { storage: "symbol" }]) => [name, code, note, settings]);

const NOT_COMPARED = [
  ["an import", 'import { Base } from "./base.js";\nclass A extends Base { #x; }', 'loads "./base.js"'],
  ["an import that is caught", `${CLASS}import("./base.js").catch(() => console.log("failed"));`, 'loads "./base.js"'],
  ["require", 'const Base = require("./base.js");\nclass A extends Base { #x; }', "require is not defined"],
  ["JSX", "class A { #x; render() { return <p>{this.#x}</p>; } }", "JSX"],
  ["Flow", "// @flow\nclass A { #x: number = 1; }\nconsole.log(1);", "Flow"],
  ["a missing global", "class A extends HTMLElement { #x; }", "HTMLElement is not defined"],
  ["a missing global, after a line", "console.log(1); class A extends Base { #x; }", "Base is not defined"],
  [
    "a missing global that is caught",
    "(async () => { class A extends Base { #x; } })().catch(console.error);",
    "Base is not defined",
  ],
  [
    "a missing global that is hushed up",
    'try { class A extends Base { #x; } } catch { console.log("failed"); }',
    "Base is not defined",
  ],
  [
    "an error of the program's own",
    `console.log(1); throw new Error("No DOM");\n${CLASS}`,
    "to its end. Error: No DOM",
  ],
  ["a rejection", `${CLASS}console.log(1); Promise.reject(new Error("No file"));`, "to its end. Error: No file"],
  [
    "a module that waits for ever",
    `export {};${CLASS}console.log(1); await new Promise(() => {});`,
    "still running",
    ENDLESS,
  ],
  ["a missing parent", "console.log(1); class A extends globalThis.Base { #x; }", "Neither side ran to its end"],
  ["a syntax error", "class A { #x = ; }", "error in line 1"],
  ["a syntax error with no #", "class A {\n  x = ;\n}", "error in line 2"],
  ["syntax that only the engine refuses", `${CLASS}console.log(/(/);`, "SyntaxError"],
  ["a SyntaxError at run time", `${CLASS}JSON.parse("{");`, "Neither side ran to its end"],
  [
    "a crash whose message quotes a private name",
    "class A { #list = {}; add() { this.#list.push(1); } }\nnew A().add(); console.log(1);",
    "Neither side ran to its end",
  ],
  ["syntax that lowering removes", "class A { accessor #x = 1; }\nconsole.log(1);", "cannot run the source"],
  ["nothing printed", `${CLASS}new A();`, "prints nothing"],
  ["an interval that never ends", `${CLASS}setInterval(() => console.log(1), 1000);`, "still running", ENDLESS],
  ["a channel that stays open", `${CLASS}console.log(1); new MessageChannel();`, "still running", ENDLESS],
  ["a flood", `${CLASS}for (;;) console.log("x".repeat(1e6));`, "more than this page can hold"],
  ["values that change", `${CLASS}console.log(URL.createObjectURL(new Blob()));`, "from run to run"],
  ["a promise", withKeys("console.log(Promise.resolve(n));"), "a Promise", { storage: "symbol" }],
  ["an iterator", withKeys("console.log([n].values());"), "an Array Iterator", { storage: "symbol" }],
  [
    "a value that throws",
    `${CLASS}const p = Proxy.revocable({}, {}); p.revoke(); console.log(p.proxy);`,
    "throws when it is read",
  ],
  [
    "a value in the engine's message",
    withKeys("try { null[n]; } catch (e) { console.log(e.message); }"),
    "different causes",
    { storage: "symbol" },
  ],
];

const MISUSES = `class Stamp extends class { constructor(o) { return o; } } { #y; }
class B {
  #f = 1; #list = 1; #m() {} get #g() { return 1; } set #s(v) {}
  static misuses = [
    (b) => ({}).#f, (b) => { ({}).#f = 1; }, (b) => ({}).#m(), (b) => b.missing.#f, (b) => b.#f(), (b) => #f in 1,
    (b) => { b.#m = 1; }, (b) => { b.#g = 1; }, (b) => b.#s, (b) => new Stamp(new Stamp(b)), (b) => b.#list.push(1),
    (b) => [...b.#list], (b) => new (class { #a = this.#read(); #b; #read() { return this.#b; } })(),
  ];
}
for (const misuse of B.misuses) try { misuse(new B()); } catch ({ message }) { console.log("failed: " + message); }`;

const AGREE = [
  ["a wrong receiver, uncaught", `${CLASS}A.read({});`, "both messages are shown"],
  [
    "a wrong receiver, printed",
    `${CLASS}try { A.call({}); } catch (e) { console.log(e, [e.message], JSON.stringify(\`\${e}\`)); }`,
    "wording",
  ],
  [
    "a wrong receiver, as a rejection",
    `${CLASS}Promise.resolve({}).then(A.read).catch((e) => console.log("%s", e.message));`,
    "wording",
  ],
  ["every misuse of a member", MISUSES, "wording"],
  ["every misuse, with imported helpers", `export {};${MISUSES}`, "wording", { runtime: "import" }],
  [
    "errors, as the program knows them",
    `${CLASS}try { A.read({}); } catch (e) { console.log(e instanceof TypeError, e.constructor === TypeError); }`,
  ],
  [
    "a mistake in a private method",
    "class A { #m() { this.typo(); } m() { this.#m(); } }\ntry { new A().m(); } catch (e) { console.log(e); }",
    "wording",
  ],
  ["a stack trace", "class A { static #m() { return new Error('e'); } static { console.log(A.#m().stack); } }"],
  [
    "random numbers",
    `${CLASS}console.log(Math.random(), crypto.randomUUID(), crypto.getRandomValues(new Uint32Array(2)));`,
  ],
  [
    "the clock",
    `${CLASS}const start = performance.now();
    let turns = 0;
    for (const end = Date.now() + 50; Date.now() < end; turns++) A.read(new A());
    console.log(turns, performance.now() - start, new Date(), Date());`,
  ],
  [
    "timers that race, for longer than the time limit",
    `${CLASS}let ticks = 0;
    const id = setInterval(() => ticks++, 100);
    setTimeout(() => { clearInterval(id); console.log(ticks, Date.now()); }, 4000);`,
  ],
  [
    "thousands of timers",
    `${CLASS}for (let i = 0; i < 3000; i++) setTimeout(() => console.log(i), Math.random() * 1000);`,
  ],
  ["a pasted CommonJS file", `${CLASS}module.exports = { A }; console.log(A.read(new A()));`],
  ["console.timeEnd", `${CLASS}console.time(); for (let i = 0; i < 1e5; i++) new A(); console.timeEnd();`],
  ["an instance with a hidden record", `${CLASS}console.log(new A(), A);`, "", { storage: "symbol" }],
  ['ordinary use of "property"', `${CLASS}console.log(A.read(new A()), JSON.stringify(new A()));`, "", PROPERTY],
  ["a require that is not reached", `${CLASS}if (typeof require === "function") require("fs"); console.log(1);`],
  ['"adaptive"', `${CLASS}console.log(A.read(new A()));`, "does not run its WeakMap", { storage: "adaptive" }],
  [
    "CommonJS",
    `#!/usr/bin/env node\n${CLASS}module.exports = A; console.log(1); return;`,
    "",
    { sourceType: "commonjs", runtime: "import" },
  ],
  [
    "a parameter property",
    "class A { #x = 1; y = 2; constructor(public p: number) {} }\nconsole.log(new A(3));",
    "",
    TYPESCRIPT,
  ],
  ...["define", "assign"].map((publicFields) => [
    `fields that read a parameter property, with "${publicFields}"`,
    `class B { constructor(public q: number) {} }
    class A extends B {
      empty?: string; #x: number = this.p * this.q; y = this.#x; #f = () => 1;
      constructor(private readonly p: number) { super(1); console.log(this.#x, this.#f()); }
    }
    console.log(new A(3));`,
    "",
    { ...TYPESCRIPT, publicFields },
  ]),
  [
    "a field that reads a variable with the name of a parameter property",
    "const p = 10;\nclass A { #x = this.p * p; constructor(public p: number) { console.log(this.#x); } }\nnew A(3);",
    "",
    TYPESCRIPT,
  ],
  [
    "abstract, declared and optional members, overloads and assertions",
    `abstract class B<T> { abstract a: T; declare d: string; o?: T; #x!: number; x() { return this.#x; } }
    class A extends B<number> implements Object {
      [key: string]: unknown; override a = <number>1; static readonly #s = { v: 2 } satisfies object; accessor z = 3;
      #m(v: string): string; #m(v: number): number; #m(v: unknown) { return v; }
      run(this: A) { return [this.#m(A.#s!.v as number), this.z, (this.#m as any)?.(4)]; }
    }
    console.log(new A(), new A().x(), new A().run());`,
    "",
    TYPESCRIPT,
  ],
  [
    "decorators and using",
    `const twice = (method: any, context: any) => function (this: any) { return context.name + 2 * method.call(this); };
    class A { #x = 2; @twice m() { return this.#x; } }
    { using nothing = null; console.log(new A().m()); }`,
    "",
    TYPESCRIPT,
  ],
  [
    "enums, namespaces and imported types",
    'import { T } from "./types";\nenum E { a }\nnamespace N { export class A { #e: T = E.a; e() { return this.#e; } } }\nconsole.log(new N.A().e());',
    "",
    TYPESCRIPT,
  ],
];

// So it is the difference that the page finds, and not something else about the program. Those that wait for the
// browser could print in any order, so they run alone.
const isAlone = ([name]) => /of the browser|of its own|with a string/.test(name);
const blocks = SHOW_KEYS.filter((program) => !isAlone(program)).map(([, code]) => `{ ${code} }`);
AGREE.push(
  ["the programs that differ, with the default storage", withKeys(blocks.join("\n"))],
  ...SHOW_KEYS.filter(isAlone).map(([name, code]) => [`${name}, with the default storage`, withKeys(code)]),
);

/** Declares a test for each program whose name passes the filter. They share one page. */
function testVerdicts(visitor, isWanted = () => true) {
  const check = async (verdict, code, note = "", settings = {}) => {
    const status = await visitor.run(code, settings);
    expect(status).toMatch(new RegExp(`^${verdict}\\.`));
    expect(status).toMatch(note);
  };
  beforeAll(() => visitor.open());
  for (const [verdict, programs] of Object.entries({
    "They differ": DIFFER,
    "Not compared": NOT_COMPARED,
    "They agree": AGREE,
  }))
    for (const [name, ...rest] of programs.filter(([name]) => isWanted(name)))
      test(`${verdict}: ${name}`, () => check(verdict, ...rest));
}

module.exports = { MISUSES, testVerdicts, withKeys };
