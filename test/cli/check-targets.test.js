// What `check --targets` prints. test/targets.test.js has its rules.
const esbuild = require("esbuild");
const { CLI, run, sandbox } = require("../support/sandbox.js");

const check = (box, input, targets, ...flags) => box.cli(["check", input, "--targets", targets, ...flags]);

const bundle = (box, options) =>
  esbuild.build({
    entryPoints: ["main.js"],
    outdir: "dist",
    bundle: true,
    minify: true,
    sourcemap: true,
    logLevel: "silent",
    absWorkingDir: box.cwd,
    ...options,
  });

const app = (dependency, main = "") => ({
  "main.js": `import * as all from "words";\nconsole.log(all);\n${main}`,
  "node_modules/words/index.js": dependency,
});

test.concurrent("names the place, the feature, the version, the package and only the cure that fits", async () => {
  const box = sandbox(app("export const split = (text) =>\n  text?.split(/(?<=-)/);"));
  await bundle(box, { target: "safari15" });
  const { code, stdout, stderr } = await check(box, "dist", "safari 15, chrome 90");
  expect(code).toBe(1);
  expect(stdout).toMatch(
    /^dist\/main\.js:1:\d+: regular expression lookbehind needs Safari 16\.4 \(from node_modules\/words\/index\.js:2:15\)\n$/,
  );
  expect(stderr.replace(/ \([\d.]+ s\)/, "").split("\n")).toEqual([
    "Checked 1 file for Chrome 90 and Safari 15: 1 with syntax that a target lacks",
    "The syntax comes from:",
    "  words: regular expression lookbehind (1)",
    "What to do:",
    "  For regular expression lookbehind:",
    "    Nothing lowers this. Rewrite the code, use a version of words without it, or raise the target.",
    expect.stringMatching(/^Not checked: /),
    "",
  ]);
});

test.concurrent.each(["chrome 69", "safari 13", "safari 14, ios 14", "samsung 9, firefox 60", "chrome 50", "es2017"])(
  "the bundler's target that is suggested for %s is the cure",
  async (targets) => {
    const box = sandbox(
      app("export function f({ a, ...b }) { try { using c = a?.b ?? 1_0 ** b; a ||= c; } catch {} }"),
    );
    await bundle(box);
    const [, target] = /--target=(\S+)/.exec((await check(box, "dist", targets)).stderr);
    await bundle(box, { target: target.split(",") });
    expect(await check(box, "dist", targets)).toMatchObject({ code: 0, stdout: "" });
  },
);

test.concurrent.each([
  ["class { #a() {} b = 1; }", "safari 14.1", false],
  ["class { #a() {} static { b(); } }", "safari 14.1", true],
  ["class { a = 1; }", "chrome 70", true],
])("the command that is suggested for %s on %s is the cure", async (code, targets, needsAll) => {
  const box = sandbox(app(`export default ${code}`));
  await bundle(box);
  const { stderr } = await check(box, "dist", targets);
  expect(stderr.includes('classFields: "all"')).toBe(needsAll);
  expect(stderr).toMatch(/has the plugin already|Set classFields/);
  await box.cli(/npx downlevel-private (.*)/.exec(stderr)[1]);
  await bundle(box);
  expect((await check(box, "dist", targets)).code).toBe(0);
});

test.concurrent("built-ins are notes, unless they are asked for, or polyfilled", async () => {
  const box = sandbox({ "node_modules/lists/a.js": "Object.hasOwn(a, b.at(-1));" });
  const withFlags = (...flags) => check(box, "node_modules", "chrome 76", ...flags);
  expect(await withFlags()).toEqual({
    code: 0,
    stdout: "",
    stderr: expect.stringContaining("need a polyfill:\n  lists: Object.hasOwn (1), Array.prototype.at (1)\n"),
  });
  expect(await withFlags("--built-ins", "--polyfilled", "at,hasOnw")).toEqual({
    code: 1,
    stdout: "node_modules/lists/a.js:1:1: Object.hasOwn needs Chrome 93\n",
    stderr: expect.stringContaining("Did you mean hasOwn?"),
  });
  expect(await withFlags("--built-ins", "--polyfilled", "Object.hasOwn,at")).toMatchObject({ code: 0, stdout: "" });
});

test.concurrent("follows a map by its public path, and tells unmapped code from a file with no map", async () => {
  const map = { version: 3, sources: ["../../node_modules/words/a.js"], names: [], mappings: ";AAAA" };
  const box = sandbox({
    "dist/a.js": "a?.b;\na ?? b;\n//# sourceMappingURL=https://cdn.example/maps/a.js.map",
    "dist/maps/a.js.map": JSON.stringify(map),
  });
  const { stderr } = await check(box, "dist", "es2019");
  expect(stderr).toContain("  words: nullish coalescing (1)\n  code that no source map covers, perhaps a tool's own:");
  expect(stderr).not.toContain("build it with source maps");
});

test.concurrent("a polyfill needs none, and is pointed out", async () => {
  const box = sandbox({
    "main.js": 'import "core-js/modules/a.js";\nObject.hasOwn(a, b);',
    "node_modules/core-js/modules/a.js": "BigInt(1);",
  });
  await bundle(box);
  const { stderr } = await check(box, "dist", "chrome 60");
  expect(stderr).toContain("For Object.hasOwn:\n    dist/main.js has core-js.");
  expect(stderr).not.toContain("BigInt");
});

test.concurrent("a build with legacy chunks is told how to check only those", async () => {
  const box = sandbox({ "dist/assets/a-1f.js": "a?.b", "dist/assets/a-legacy-2e.js": "a.b" });
  const [, only] = /--only "(.*)"/.exec((await check(box, "dist", "chrome 53")).stderr);
  expect((await check(box, "dist", "chrome 53", "--only", only)).code).toBe(0);
});

test.concurrent("a build by Next.js is led to its recipe", async () => {
  const box = sandbox({ ".next/static/a.js": "a?.b" });
  expect((await check(box, ".next/static", "chrome 76")).stderr).toContain("docs/setup.md#nextjs");
});

test.concurrent("--json prints one object", async () => {
  const box = sandbox({ ...app("export const a = b ?? 1;", "globalThis.a = 1;"), "dist/bad.js": "a b" });
  await bundle(box);
  const { code, stdout } = await check(box, "dist", "chrome70", "--json");
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toEqual({
    ok: false,
    files: 1,
    targets: [{ engine: "chrome", version: "70" }],
    findings: [
      {
        file: "dist/main.js",
        line: 1,
        column: box.read("dist/main.js").indexOf("??") + 1,
        kind: "syntax",
        feature: "nullish-coalescing",
        description: "nullish coalescing (??)",
        needs: [{ engine: "chrome", target: "70", since: "80" }],
        origin: {
          kind: "package",
          package: "words",
          folder: "node_modules/words",
          file: "node_modules/words/index.js",
          line: 1,
          column: 18,
        },
      },
    ],
    notes: [expect.objectContaining({ feature: "globalThis", origin: expect.objectContaining({ kind: "project" }) })],
    errors: [{ file: "dist/bad.js", message: expect.stringContaining("dist/bad.js:1:2") }],
    warnings: [],
    notChecked: expect.arrayContaining([expect.stringContaining("fetch")]),
  });
});

test.concurrent("a file that cannot be parsed fails", async () => {
  const box = sandbox({ "a.js": "var a = ;" });
  expect(await check(box, "a.js", "esnext")).toEqual({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/^a\.js:1:9: .*, 1 failed/s),
  });
});

test.concurrent("success says what was not checked", async () => {
  const box = sandbox({ "a.js": "a?.b", "b.js": "class A { #a; }" });
  expect(await box.cli("check a.js")).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/Not checked: other syntax.*--targets/),
  });
  expect(await check(box, "b.js", "chrome 80, op_mini all")).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("Not checked: Opera Mini (op_mini), for want of data; Web and Node APIs"),
  });
});

test.concurrent("auto reads the project's browserslist", async () => {
  const box = sandbox({ "a.js": "a?.b" });
  expect(await check(box, "a.js", "auto")).toMatchObject({ code: 2, stderr: expect.stringContaining("found no") });
  box.write(".browserslistrc", "# TVs\nchrome >= 79\n\n[development]\nchrome 80\n");
  const inEnvironment = (NODE_ENV) => box.cli("check a.js --targets auto", { env: { ...process.env, NODE_ENV } });
  expect((await inEnvironment("")).stdout).toBe("a.js:1:2: optional chaining (?.) needs Chrome 80\n");
  expect((await inEnvironment("development")).code).toBe(0);
});

test.concurrent("auto names the environments, if none of them is the current one", async () => {
  const box = sandbox({ "a.js": "", ".browserslistrc": "[modern]\nchrome 90\n[legacy]\nchrome 53\n" });
  expect(await check(box, "a.js", "auto")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("Set BROWSERSLIST_ENV to one of: modern, legacy."),
  });
});

test.concurrent("Vite's default target is that of the project's Vite", async () => {
  const box = sandbox({ "a.js": "class A { static {} }", "node_modules/vite/package.json": '{ "version": "7.1.0" }' });
  expect((await check(box, "a.js", "baseline-widely-available")).stdout).toContain("needs Safari 16.4");
  box.write("node_modules/vite/package.json", '{ "version": "8.0.0" }');
  expect((await check(box, "a.js", "baseline-widely-available")).code).toBe(0);
});

test.concurrent.each([
  ["check a.js --targets safary14", 'Did you mean "safari14"?'],
  ["check a.js --target es2020", "Did you mean --targets?"],
  ["check a.js --built-ins", "--built-ins needs --targets"],
  ["transpile a.js --targets es2020", "an option of check"],
])("%s is bad usage", async (command, message) => {
  const box = sandbox({ "a.js": "" });
  expect(await box.cli(command)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test.concurrent("a terminal gets a short list that has every feature, and a pipe gets all", async () => {
  const box = sandbox({ "a.js": `${"a?.b;\n".repeat(99)}a ?? b;`, "tty.cjs": "process.stdout.isTTY = true;" });
  const onTerminal = (...flags) =>
    run(process.execPath, ["-r", "./tty.cjs", CLI, "check", "a.js", "--targets", "es2019", ...flags], { cwd: box.cwd });
  const { stdout, stderr } = await onTerminal();
  expect(stdout.split("\n").slice(19)).toEqual(["a.js:100:3: nullish coalescing (??) needs ES2020", ""]);
  expect(stderr).toContain("80 more places. To see all, add --quiet");
  const piped = (await check(box, "a.js", "es2019")).stdout;
  expect(piped.match(/\n/g)).toHaveLength(100);
  expect((await onTerminal("--quiet")).stdout).toBe(piped);
});

test.concurrent.each(["development", "production"])("reads webpack's eval strings in %s mode", async (mode) => {
  const box = sandbox(app("export class A { #a = b?.c; }"));
  const config = JSON.stringify({
    entry: "./main.js",
    mode,
    devtool: "eval",
    optimization: { concatenateModules: false },
  });
  await box.node("-e", `require(${JSON.stringify(require.resolve("webpack"))})(${config}, () => {})`);
  expect((await check(box, "dist", "chrome 79")).stdout).toMatch(
    /^dist\/main\.js:\d+:\d+: optional chaining \(\?\.\) needs Chrome 80 \(in the eval of .*\/words\/index\.js\)\n$/,
  );
  expect((await box.cli("check dist")).stderr).toContain("  words: 1 place\n");
});

describe("a page", () => {
  test.concurrent("has its scripts read at its own lines, and nothing else", async () => {
    const box = sandbox({
      "dist/a.html": [
        "<!-- <script>a?.b</script> -->",
        '<script type="application/json">{ "a": 1 }</script>',
        "<p>a?.b<script>a?.b;",
        "class A { #a; }</script>",
      ].join("\r\n"),
    });
    expect((await box.cli("check dist")).stdout).toBe("dist/a.html:4:11: #a\n");
    expect(await check(box, "dist", "chrome 79")).toEqual({
      code: 1,
      stdout: "dist/a.html:3:17: optional chaining (?.) needs Chrome 80\n",
      stderr: expect.stringContaining("  scripts of pages: optional chaining (1)\nA bundler may leave"),
    });
  });

  test.concurrent("has each set of its scripts held to the engines that run it", async () => {
    const modern = '<script type="module">const a = () => b?.c;</script>\n';
    const box = sandbox({ "one.html": modern, "two.html": `${modern}<script nomodule>var a = () => b;</script>` });
    expect((await check(box, "one.html", "ie 11, chrome 80")).stdout).toContain("module script is in no version of IE");
    expect((await check(box, "two.html", "ie 11, chrome 80")).stdout).toBe(
      "two.html:2:26: arrow function is in no version of IE\n",
    );
  });

  test.concurrent("fails for a module that it loads, though that file has no new syntax", async () => {
    const page = '<p>\n<script type="module" src="a.js"></script>';
    const box = sandbox({ "one/a.html": page, "one/a.js": "a();", "two.html": `${page}<script nomodule></script>` });
    expect(await check(box, "one", "chrome 53")).toEqual({
      code: 1,
      stdout: "one/a.html:2:34: module script needs Chrome 61\n",
      stderr: expect.stringContaining('without type="module"'),
    });
    expect((await check(box, "one", "chrome 61")).code).toBe(0);
    expect(await check(box, "two.html", "chrome 53")).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/Not checked: .*loads by src/),
    });
  });

  test.concurrent("fails if a script cannot be parsed", async () => {
    const box = sandbox({ "a.html": "<p>\n<script>var a = {{ b }};</script>" });
    expect(await check(box, "a.html", "esnext")).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^a\.html:2:18: .*template/),
    });
  });
});
