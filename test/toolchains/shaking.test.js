// Inline helpers leave a bundle together with the last class that needs them, and not before.
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { optionRules } = require("../../dist/common/options.js");
const { hosts } = require("../support/hosts.js");
const { project, runTool } = require("./project.js");

/** With these, `"property"` would fall back to the WeakMap. */
const CHECKS = "if (#early in other) other.#lone = 1;";
/** Needs nearly every helper. */
const RICH = `class extends Error {
  #early = this.toString(); #action = () => this.#early; open = 1; [Symbol.toStringTag] = "Rich"; static #shared = 2;
  get #lone() { return 3; }
  #homed() { return super.name; }
  run(other) { ${CHECKS} return [this.#lone, this.#action(), this.#homed, () => this.#early]; }
}`;
const SHAPES = {
  top: `export const Top = ${RICH};\nexport class Plain { #x; open = 1; }`,
  mixin: `export const mixin = () => ${RICH};`,
  both: `export class Plain { #x = 1; x = this.#x; }\nexport function mixin() { return class { #y = 2; y = this.#y; }; }`,
  hidden: `let Object, TypeError, WeakMap, Symbol = { toStringTag: "" }, Function;\nexport const Top = ${RICH.replace(/\[Sym.*?;/, "")};`,
};

const modules = {};
for (const [host, lower] of Object.entries(hosts))
  for (const storage of optionRules.storage)
    for (const [shape, source] of Object.entries(SHAPES))
      modules[`${host}-${storage}-${shape}.mjs`] = lower(storage === "property" ? source.replace(CHECKS, "") : source, {
        storage,
        sourceType: "module",
      });

const names = Object.keys(modules);
const using = (read) =>
  names
    .filter((name) => name.endsWith("both.mjs"))
    .map((name, index) => `import * as m${index} from "./${name}";\nconsole.log(${read(`m${index}`)});`);
const ENTRIES = {
  none: [...names.map((name) => `import "./${name}";`), "console.log(0);"],
  top: using((module) => `new ${module}.Plain().x`),
  mixin: using((module) => `new (${module}.mixin())().y`),
};

test.concurrent.each(["esbuild", "rollup", "rolldown", "webpack", "rspack"])("%s", async (bundler) => {
  const folder = project({ ...modules, "bundle.mjs": readFileSync(join(__dirname, "bundle.mjs")) });
  async function build(entry) {
    folder.write("main.mjs", ENTRIES[entry].join("\n"));
    const settings = JSON.stringify({ entry: "main.mjs", minify: true, withPlugin: false });
    expect(await runTool("node", ["bundle.mjs", bundler, settings], folder.cwd)).toMatchObject({ code: 0, stderr: "" });
    return folder.read("out/main.mjs").replace(/\/\/# sourceMappingURL.*/, "");
  }
  expect((await build("none")).trim()).toBe("console.log(0);");
  await build("top");
  expect(await folder.node("out/main.mjs")).toBe("1\n".repeat(ENTRIES.top.length));
  await build("mixin");
  expect(await folder.node("out/main.mjs")).toBe("2\n".repeat(ENTRIES.mixin.length));
});
