const { readFileSync } = require("node:fs");
const esbuild = require("esbuild");
const { rollup } = require("rollup");
const terser = require("terser");
const { transform } = require("..");
const { fixtures } = require("./support/fixtures.js");
const { runInRealm } = require("./support/realms.js");
const { sandbox } = require("./support/sandbox.js");

// Many fixtures print names, which minifiers drop unless they are told not to.
const minifiers = {
  terser: async (code, module) =>
    (await terser.minify(code, { module, keep_classnames: true, keep_fnames: true })).code,
  esbuild: async (code) => (await esbuild.transform(code, { minify: true, keepNames: true })).code,
};

// Both turn strict comparisons into `== null`.
const UNSOUND = ["optional-chains/delete-and-undetectable"];

describe.each(Object.entries(minifiers))("%s", (_, minify) => {
  test("keeps the behaviour of each fixture whose native code it keeps the behaviour of", async () => {
    const differing = [];
    let compared = 0;
    for (const fixture of fixtures) {
      const { source, sourceType } = fixture;
      const expected = readFileSync(fixture.path("stdout.txt"), "utf8");
      const behaviour = (code) =>
        minify(code, sourceType === "module")
          .then((minified) => runInRealm(minified, fixture))
          .catch(String);
      const [native, lowered] = await Promise.all([
        behaviour(source),
        behaviour(transform(source, { sourceType }).code),
      ]);
      if (native !== expected) continue;
      compared++;
      if (lowered !== expected) differing.push(fixture.name);
    }
    expect(differing).toEqual(UNSOUND);
    expect(compared).toBeGreaterThan(100);
  });
});

const LIBRARY = `
export class Unused extends Error { #secret = [].concat(1); static #count = 0; static table = new Map(); [Symbol.toStringTag] = "x"; #hidden() {} }
export class UnusedStatic { static #secret = 1; static get() { return UnusedStatic.#secret; } }
export class UnusedPublic { static table = {}; }
export const UnusedValue = class extends Error { #hidden() { return super.name; } #other() {} get() { return this.#other; } };
export class Used { #x = 1; static table = [2]; static #y = 3; static y() { return this.#y; } }
export class Loud { #x; static { console.log("effect"); } }
export const kept = 1;`;

const shakers = {
  rollup: async (input) => (await (await rollup({ input })).generate({})).output[0].code,
  esbuild: async (input) =>
    (await esbuild.build({ entryPoints: [input], bundle: true, write: false })).outputFiles[0].text,
};

test.each(Object.entries(shakers))("%s drops an unused class, unless evaluating it has an effect", async (_, shake) => {
  const box = sandbox({
    "library.mjs": transform(LIBRARY).code,
    "main.mjs": 'import { kept } from "./library.mjs";\nconsole.log(kept);',
  });
  const code = await shake(box.path("main.mjs"));
  expect(code).not.toMatch(/Unused|secret|hidden/);
  box.write("out.mjs", code);
  expect(await box.node("out.mjs")).toBe("effect\n1\n");

  box.write("used.mjs", 'import { Used } from "./library.mjs";\nconsole.log(Used.table, Used.y());');
  box.write("out.mjs", await shake(box.path("used.mjs")));
  expect(await box.node("out.mjs")).toBe("effect\n[ 2 ] 3\n");

  box.write("library.mjs", transform("export class Unused { #x; }\nexport const kept = 1;").code);
  expect(await shake(box.path("main.mjs"))).not.toMatch(/WeakMap|Unused/);
});
