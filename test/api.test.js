const { parse } = require("@babel/parser");
const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");
const acorn = require("acorn");
const esbuild = require("esbuild");
const ts = require("typescript");
const { transform } = require("..");
const { fixtures } = require("./support/fixtures.js");
const { hosts, syntaxLeft } = require("./support/hosts.js");
const { sandbox } = require("./support/sandbox.js");

const BOX = "class Box {\n  #value = 1;\n  get value() { return this.#value; }\n}";

describe("the text around a class", () => {
  test.each([
    ["no private name", "class A { x = 1 }"],
    ["a private name in a string", "const  colour = '#fff' // class"],
    [
      "newer Flow",
      "// @flow\n// #region\nexport const a = { b: '#c', d: /#e/ } as const; component F() { return <a>#g</a>; }",
    ],
    ["syntax that is never parsed", "this is not JavaScript"],
  ])("a file with %s is returned as it is", (_, code) => {
    expect(transform(code, { sourceMaps: true })).toEqual({ code, map: null, warnings: [], changed: false });
  });

  test("keeps its bytes, with the hashbang, licence and directives on top", () => {
    const head = "#!/usr/bin/env node\n/*! licence */\n'use strict'\n\n";
    const [before, after] = ["const   odd=(  1 )\t// é\n", "\n\n\nfoo ( ) /* end */"];
    const { code, changed } = transform(head + before + BOX + after);
    expect([changed, code.startsWith(head), code.includes(before), code.endsWith(after)]).toEqual([
      true,
      true,
      true,
      true,
    ]);
  });

  test("keeps a byte-order mark and CRLF", () => {
    const source = `${BOX}\nconsole.log(\`a\nb\`);\n`;
    expect(transform(`\uFEFF${source.replaceAll("\n", "\r\n")}`).code).toBe(
      `\uFEFF${transform(source).code.replaceAll("\n", "\r\n")}`,
    );
  });

  test("keeps a comment between any two tokens of any fixture", () => {
    for (const { name, source, sourceType } of fixtures) {
      const { tokens } = parse(source, { sourceType, tokens: true });
      const isInTemplate = (index) =>
        [tokens[index], tokens[index + 1]].some((token) => token?.type.label === "template");
      const ends = tokens
        .filter(({ type }, index) => type.label && type.label !== "#" && !isInTemplate(index))
        .map(({ end }) => end);
      const commented = [0, ...ends]
        .map((start, index) => `${source.slice(start, ends[index])} /*c${index}*/`)
        .join("");
      const { code } = transform(commented, { sourceType });
      const kept = new Set(code.match(/\/\*c\d+\*\//g));
      expect({ name, lost: commented.match(/\/\*c\d+\*\//g).filter((comment) => !kept.has(comment)) }).toEqual({
        name,
        lost: [],
      });
      expect(syntaxLeft(code, { sourceType })).toEqual([]);
    }
  });

  test("a function used as a key keeps its text, which is the key", () => {
    const { code } = transform("class A { #x; [( ) =>  { }] = 1; }\nreturn Object.keys(new A());");
    expect(new Function(code)()).toEqual(["( ) =>  { }"]);
  });

  test("helper names avoid the file's, even when those are escaped", () => {
    const { code } = transform(`const _store = 1, _st\\u006fre2 = 2;\n${BOX}\nreturn [_store, new Box().value];`, {
      sourceType: "commonjs",
    });
    expect(new Function(code)()).toEqual([1, 1]);
  });
});

test.each(Object.keys(hosts))("%s adds no syntax newer than ES2015, in any storage", (host) => {
  const source = `class A extends B {
    #a = f(); static #b = g(this); c = 1; [d] = 2; static { h(); }
    #m() { super.m(); } get #g() { return this.c; }
    run(o) { return [#a in o, o?.#m?.(), o.#a\`x\`, this.#g, this.#g = 1]; }
  }`;
  for (const storage of ["weakmap", "adaptive", "symbol"])
    expect(acorn.parse(hosts[host](source, { storage }), { ecmaVersion: 2015 }).type).toBe("Program");
});

describe("TypeScript and JSX", () => {
  const SOURCE = `
    const logged = (_: unknown, __: string, descriptor: PropertyDescriptor) => descriptor;
    export abstract class Shape<T extends object = {}> {
      declare kind: string;
      label?: string;
      abstract area(): number;
      #size: number = 2;
      #twice = this.#size * 2;
      #pick(value: string): string;
      #pick(value: unknown): unknown { return <string>value + this.#twice!; }
      constructor(readonly tag: string) {}
      @logged show(): string { return this.#pick(this.tag); }
    }
    export namespace Shape { export type Kind = string; }
    class Square extends Shape { #side = 3; constructor(private extra: number) { super("t"); } area() { return this.#side + this.extra; } }
    console.log(new Square(1).show(), new Square(1).area());`;
  const compilerOptions = { target: "es2020", module: "esnext", experimentalDecorators: true };
  const strippers = {
    tsc: (code) => ts.transpileModule(code, { compilerOptions }).outputText,
    esbuild: (code) => esbuild.transformSync(code, { loader: "ts", tsconfigRaw: { compilerOptions } }).code,
  };

  test.each(Object.keys(strippers))("types are left for %s", async (name) => {
    const { code } = transform(SOURCE, { filename: "shape.ts" });
    expect(code).toContain("abstract area(): number;");
    expect(syntaxLeft(code, { plugins: ["typescript", "decorators-legacy"] })).toEqual([]);
    expect(await sandbox({ "out.mjs": strippers[name](code) }).node("out.mjs")).toBe("t4 4\n");
  });

  test("a script that is one namespace keeps it at the top level", () => {
    const { code } = transform("namespace Shapes { export class Box { #x = 1; x = this.#x; } }", { filename: "a.ts" });
    expect(new Function(`${strippers.esbuild(code)}; return new Shapes.Box().x;`)()).toBe(1);
  });

  test.each(["view.jsx", "view.tsx", "view.js"])("JSX is left in %s", (filename) => {
    const { code } = transform(
      "class View { #text = 'a'; #Tag = 'b'; #body() { return <i>{this.#text}</i>; } render() { return this.#body(); } }",
      { filename },
    );
    expect(code).toContain("<i>");
    const plain = esbuild.transformSync(code, { loader: "jsx", jsxFactory: "Array.of" }).code;
    expect(new Function(`${plain}; return new View().render();`)()).toEqual(["i", null, "a"]);
  });

  test.each(["a.d.ts", "a.d.mts", "a.d.cts", "a.ts"])("an ambient class in %s stays", (filename) => {
    expect(transform("export declare class A { #private; }", { filename }).changed).toBe(false);
  });
});

describe("source maps", () => {
  const SOURCE = `const before = 1; class A { #s = "\u2028"; #m() { inside(); } } after();\nlast();`;
  const locate = (text, word) => {
    const lines = text.slice(0, text.indexOf(word)).split(/\r\n|[\n\r\u2028]/);
    return { line: lines.length, column: lines.at(-1).length };
  };

  test.each(["const before", "inside(", "after(", "last("])("lead from %s to its origin", (word) => {
    const { code, map } = transform(SOURCE, { filename: "a.js", sourceMaps: true });
    expect(map.sourcesContent).toEqual([SOURCE]);
    expect(originalPositionFor(new TraceMap(map), locate(code, word))).toMatchObject({
      source: "a.js",
      ...locate(SOURCE, word),
    });
  });

  test("are composed with a given or an inline map, whose comment goes", () => {
    const original = "type T = 1;\n\nclass A {\n  #m(): void { inside(); }\n}";
    const compile = (sourcemap) => esbuild.transformSync(original, { loader: "ts", sourcefile: "a.ts", sourcemap });
    const results = [
      transform(compile(true).code, { sourceMaps: true, inputSourceMap: compile(true).map }),
      transform(compile("inline").code, { sourceMaps: true }),
    ];
    for (const { code, map } of results) {
      expect(code).not.toContain("sourceMappingURL");
      expect(originalPositionFor(new TraceMap(map), locate(code, "inside"))).toMatchObject({
        source: "a.ts",
        ...locate(original, "inside"),
      });
    }
  });

  test("keep the ignore list and null sources of the input's, whose comment needs no space", () => {
    const input = {
      version: 3,
      sourceRoot: "lib",
      sources: [null, "b.js"],
      ignoreList: [1],
      names: [],
      mappings: "AAAA;ACAA",
    };
    const comment = `//#${"sourceMappingURL"}=data:application/json;base64,${btoa(JSON.stringify(input))}`;
    const { code, map } = transform(`${BOX}\n${comment}`, { sourceMaps: true });
    expect(code).not.toContain("sourceMappingURL");
    expect([map.sources.toSorted(), map.ignoreList.map((index) => map.sources[index])]).toEqual([
      ["lib/b.js", null],
      ["lib/b.js"],
    ]);
  });

  test("a broken input map gets a warning, and the map then leads to the input", () => {
    const { map, warnings } = transform(BOX, { sourceMaps: "inline", inputSourceMap: "{" });
    expect([map.sourcesContent, warnings.map(({ code }) => code)]).toEqual([[BOX], ["invalid-source-map"]]);
  });
});

describe.each(Object.keys(hosts))("helpers in %s", (host) => {
  test.each([
    ["a.mjs", "module", /^import \{ store as _store \} from/],
    ["a.cjs", "script", /require\(/],
  ])("%s imports them", async (filename, sourceType, loader) => {
    const code = hosts[host](`${BOX}\nconsole.log(new Box().value);`, { filename, sourceType, runtime: "import" });
    expect(code).toMatch(loader);
    expect(
      await sandbox({ [filename]: code })
        .install()
        .node(filename),
    ).toBe("1\n");
  });

  test.each(["inline", "import"])(
    "%s ones work before their module's first statement, in an import cycle",
    async (runtime) => {
      const first =
        'import "./second.mjs";\nexport function make() { return { ["key"]: class { #x = 1; x = this.#x; } }.key; }\nconsole.log(new (class { #y = 2; y = this.#y; })().y);';
      const box = sandbox({
        "first.mjs": hosts[host](first.replace('["key"]', '["k" + "ey"]'), { runtime }),
        "second.mjs": 'import { make } from "./first.mjs";\nconsole.log(new (make())().x);',
      });
      expect(await box.install().node("first.mjs")).toBe("1\n2\n");
    },
  );
});

test("the runtime is ES5, and exports the helpers that lowered code relies on", () => {
  expect(
    acorn.parse(require("node:fs").readFileSync(require.resolve("../runtime"), "utf8"), { ecmaVersion: 5 }).type,
  ).toBe("Program");
  expect(Object.keys(require("../runtime")).join()).toBe(
    "adapt,adaptive,add,announce,call,callable,define,definer,fail,field,forward,has,keep,key,put,rename,resume,single,stage,store,symbol,take,unique",
  );
});

test.each([
  ["/* @flow */", true],
  ["/* @flow, @format */", true],
  ["// Checked (@flow).", true],
  ["'use no-memo';\n// Types: @flow.", true],
  ["// me@flow.org", false],
  ["// @flow/core", false],
  ["'@flow';", false],
])("after %j, that brackets hold type arguments is %s", (opening, isFlow) => {
  const { code } = transform(`${opening}\nclass A { #m() { return this; } run() { return this.#m<T>(0); } }`);
  expect(code.includes("(this, 0)")).toBe(isFlow);
});
