// The scanner against the parser that it spares. `SCANNER_TEXTS=1000000` makes a long run.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source text
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { parse } = require("@babel/parser");
const { globSync } = require("tinyglobby");
const { dialectOf } = require("../dist/common/dialect.js");
const { mayNeedLowering } = require("../dist/standalone/scanner/index.js");
const { generate } = require("./scanner/texts.js");

/** The parser's tokens, or nothing for a text that it refuses. */
function tokensOf(code, plugins) {
  for (const sourceType of ["script", "module"]) {
    try {
      return parse(code, { sourceType, plugins, tokens: true, attachComment: false }).tokens;
    } catch {}
  }
}
const has = (tokens, label) => tokens.some(({ type }) => type.label === label);

test("never says no wrongly to a generated text, and mostly says no when that is right", () => {
  const seen = { with: 0, without: 0, unsure: 0 };
  const missed = [];
  for (let seed = 1; seed <= Number(process.env.SCANNER_TEXTS ?? 12_000); seed++) {
    const { code, filename, plugins } = generate(seed);
    const tokens = tokensOf(code, plugins);
    if (!tokens) continue;
    const [truth, answer] = [has(tokens, "#"), mayNeedLowering(code, false, dialectOf(filename))];
    if (truth && !answer) missed.push({ seed, filename, code });
    if (!truth && !code.includes("#a")) continue;
    seen[truth ? "with" : "without"]++;
    if (!truth && answer) seen.unsure++;
  }
  expect(missed.slice(0, 5)).toEqual([]);
  expect(Math.min(seen.with, seen.without)).toBeGreaterThan(300);
  // The texts are full of what only a parser can settle.
  expect(seen.unsure / seen.without).toBeLessThan(1 / 3);
});

test("agrees with the parser on published packages, and is still in step at the end of each file", () => {
  const cwd = join(__dirname, "../node_modules");
  const files = globSync(
    [
      "{hono/dist,undici/lib,yaml/dist,terser/lib,lru-cache/dist/esm}/**/*.js",
      "pdfjs-dist/build/pdf.min.mjs",
      "@vue/reactivity/dist/*.prod.js",
      "@jridgewell/*/src/*.ts",
    ],
    { cwd },
  );
  expect(files.length).toBeGreaterThan(500);
  const wrong = files.filter((file) => {
    const code = readFileSync(join(cwd, file), "utf8");
    const truth = has(tokensOf(code, file.endsWith(".ts") ? ["typescript"] : []), "#");
    if (truth) return !mayNeedLowering(code, false, dialectOf(file));
    return (
      mayNeedLowering(`${code}\n;" #a"`, false, dialectOf(file)) ||
      !mayNeedLowering(`${code}\n;(class{#a})`, false, dialectOf(file))
    );
  });
  expect(wrong).toEqual([]);
});

test.each([
  ["a shader", "const shader = `\n#include <common>\n${a}\n#define A`;"],
  ["a hashbang", "#!/usr/bin/env node #a\n'#b'"],
  ["a pattern after a condition", "if (a(b)) /#a'/.test(c)"],
  ["a pattern after a comment that ends in a dot", "function f() { // Done.\n return /#a/ }"],
  ["a division", "x = (a) / 2 + '/#a'"],
  ["JSX", "<a href='#top'>It's #one {b} <c /></a>"],
  ["generic functions beside JSX", `${"f = <T>(a: T) => <b>{a}</b>;\n".repeat(40)}'#fff'`],
  ["a string with a million escapes", `"${"\\n".repeat(1e6)}#a"`],
  ["deep templates", `${"`${".repeat(1e5)}'#a'${"}`".repeat(1e5)}`],
])("finds no private name in %s", (_, code) => {
  expect(mayNeedLowering(code)).toBe(false);
});

test("finds a class only where it is asked to, and only in code", () => {
  const texts = ["class A {}", "a = class{}", "'class' // class", "a.class, subclass, class$"];
  expect(texts.map((code) => mayNeedLowering(code, true))).toEqual([true, true, false, false]);
  expect(mayNeedLowering("class A {}")).toBe(false);
});
