// The package as users get it: packed or from git, and installed outside the checkout.
const { cpSync, existsSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { outputOf, ROOT, sandbox } = require("../support/sandbox.js");

const BOX = "class Box { #x = 1; x() { return this.#x; } }\nconsole.log(new Box().x());";
const NAME = "babel-plugin-downlevel-private";
const bin = (name) => join(ROOT, "node_modules/.bin", name);

// A copy, since packing rebuilds dist/ under the other tests' feet.
const copy = sandbox();
const inCopy = (command, ...args) => outputOf(command, args, { cwd: copy.cwd });
let packed;

beforeAll(async () => {
  const files = await outputOf("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: ROOT });
  for (const file of files.split("\0"))
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), copy.path(file));
  await inCopy("git", "init", "-q");
  await inCopy("git", "add", ".");
  await inCopy("git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "copy");
  copy.link("node_modules", join(ROOT, "node_modules"));
  const report = await inCopy("npm", "pack", "--json", "--silent");
  [packed] = JSON.parse(report.slice(report.indexOf("[")));
});

test("ships only what users need, and is clean for publint and attw", async () => {
  const others = packed.files
    .map(({ path }) => path)
    .filter((path) => !/^(dist|runtime)\/.*\.[cm]?[jt]s$|^docs\/[\w-]+\.(md|svg|png)$/.test(path));
  expect(others.sort()).toEqual([
    "CONTRIBUTING.md",
    "LICENSE",
    "README.md",
    "dist/targets/support/compat-data.json",
    "loader/package.json",
    "package.json",
    "webpack/package.json",
  ]);
  expect(await inCopy(bin("publint"), packed.filename, "--strict")).toContain("All good");
  expect(await inCopy(bin("attw"), packed.filename)).toContain("No problems found");
});

test("has every file that its README and its docs link to", () => {
  const paths = packed.files.map(({ path }) => path);
  const linked = paths
    .filter((path) => path.endsWith(".md"))
    .flatMap((page) =>
      [
        ...copy
          .read(page)
          .replace(/```.*?```|`.*?`/gs, "")
          .matchAll(/(?:\]\(|src=")(?!\w+:)([^#)"\s]+)/g),
      ].map(([, link]) => join(dirname(page), link)),
    );
  expect(linked).toContain("docs/check.md");
  expect(linked.filter((path) => !paths.includes(path))).toEqual([]);
});

const USE = `
for (const code of [transform(source).code, ...[plugin, "downlevel-private"].map((entry) => babel.transformSync(source, { plugins: [entry] }).code)]) {
  if (code.includes("this.#")) throw new Error("not lowered");
  new Function(code)();
}
console.log(typeof store, vite().name);`;

const TYPED = `import plugin, { type Options, transform } from "${NAME}";
import vite, { type BundlerOptions } from "${NAME}/vite";
const options: Options & BundlerOptions = { storage: "symbol" };
// @ts-expect-error
transform("", { storage: "other" });
export const used = [plugin, transform("", options).changed, vite(options)];`;

test.each(["a tarball", "a git URL"])(
  "works when installed from %s",
  async (origin) => {
    const source = `const source = ${JSON.stringify(BOX)};`;
    const box = sandbox({
      "package.json": "{}",
      "box.js": BOX,
      "use.cjs": `const babel = require("@babel/core"), plugin = require("${NAME}"), { transform } = plugin, { store } = require("${NAME}/runtime"), vite = require("${NAME}/vite"); ${source}${USE}`,
      "use.mjs": `import babel from "@babel/core"; import plugin, { transform } from "${NAME}"; import { store } from "${NAME}/runtime"; import vite from "${NAME}/vite"; ${source}${USE}`,
      "typed.mts": TYPED,
      "typed.cts": TYPED,
    });
    const inBox = (command, ...args) => outputOf(command, args, { cwd: box.cwd });
    await inBox(
      "npm",
      "install",
      "--prefer-offline",
      "--no-audit",
      "@babel/core@7",
      origin === "a tarball" ? copy.path(packed.filename) : `git+file://${copy.cwd}`,
    );
    await inBox(
      box.path("node_modules/.bin/downlevel-private"),
      "transpile",
      "box.js",
      "-o",
      "out.js",
      "--runtime",
      "import",
    );
    expect(await box.node("out.js")).toBe("1\n");
    for (const file of ["use.cjs", "use.mjs"])
      expect(await box.node(file)).toBe("1\n1\n1\nfunction downlevel-private\n");
    expect(await inBox(bin("tsc"), "--noEmit", "--strict", "--module", "node16", "typed.mts", "typed.cts")).toBe("");
  },
  600_000,
);
