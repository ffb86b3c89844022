// What becomes of a source map that an input has.
const { chmodSync, statSync } = require("node:fs");
const { AnyMap, originalPositionFor } = require("@jridgewell/trace-mapping");
const esbuild = require("esbuild");
const { CLI, run, sandbox } = require("../support/sandbox.js");

const ORIGINAL = "// one\n// two\nclass A {\n  #x: number = 1;\n  get() {\n    return this.#x + landmark;\n  }\n}\n";
const built = esbuild.transformSync(ORIGINAL, { loader: "ts", sourcemap: true, sourcefile: "../src/a.ts" });
const MAP = built.map;
const comment = (url) => `//# ${"sourceMappingURL"}=${url}\n`;
const inline = (text) => `data:application/json;base64,${btoa(text)}`;
const urlIn = (code) => /sourceMappingURL=(.*)/.exec(code)?.[1];
const inlineMapOf = (code) => atob(urlIn(code).split(",")[1]);

/** Where a map says that the landmark of lowered code comes from. */
function trace(code, map) {
  expect(code).not.toContain("this.#");
  const lines = code.slice(0, code.indexOf("landmark")).split("\n");
  const { source, line, column } = originalPositionFor(new AnyMap(map), {
    line: lines.length,
    column: lines.at(-1).length,
  });
  return `${source}:${line}:${column}`;
}
const LANDMARK = "../src/a.ts:6:21";

describe.each(["--in-place -s", "--in-place"])("%s", (flags) => {
  test.concurrent.each([
    [undefined, "dist/a.js.map"],
    ["a.js.map?v=1f", "dist/a.js.map"],
    ["100%#1.map", "dist/100%#1.map"],
    ["../maps/a.map", "maps/a.map"],
    ["/static/js/a.js.map", "dist/a.js.map"],
    ["https://cdn.example/v2/a.1f2e.js.map", "dist/a.1f2e.js.map"],
    ["//cdn.example/v2/maps/a.js.map", "maps/a.js.map"],
  ])("composes the map that %s names where it lies, in %s", async (url, path) => {
    const box = sandbox({ "dist/a.js": built.code + (url ? comment(url) : ""), [path]: MAP });
    chmodSync(box.path(path), 0o600);
    const before = box.list();
    expect(await box.cli(`transpile dist ${flags} -q`)).toMatchObject({ code: 0, stderr: "" });
    const code = box.read("dist/a.js");
    expect([trace(code, box.read(path)), urlIn(code), box.list()]).toEqual([LANDMARK, url, before]);
    expect(statSync(box.path(path)).mode & 0o777).toBe(0o600);
  });

  test.concurrent.each([
    ["is cut off", MAP.slice(0, 60)],
    ["is no map", "{}"],
    ["has damaged mappings", JSON.stringify({ ...JSON.parse(MAP), mappings: "<<<<<<< ours" })],
    ["lacks a source", JSON.stringify({ ...JSON.parse(MAP), sources: [] })],
  ])("keeps a map that %s, and says so", async (_, map) => {
    const box = sandbox({
      "a.js": built.code + comment("a.js.map"),
      "a.js.map": map,
      "b.js": built.code + comment(inline(map)),
    });
    const { code, stderr } = await box.cli(`transpile . ${flags}`);
    expect([code, stderr.match(/^\w\.js:7:1: .*\(kept-source-map\)$/gm).length]).toEqual([0, 2]);
    expect([box.read("a.js.map"), inlineMapOf(box.read("b.js")), box.list().length]).toEqual([map, map, 3]);
  });

  test.concurrent("does not overwrite a map beside a file whose own is inline", async () => {
    const box = sandbox({ "a.js": built.code + comment(inline(MAP)), "a.js.map": "another" });
    await box.cli(`transpile a.js ${flags}`);
    const code = box.read("a.js");
    expect([trace(code, inlineMapOf(code)), box.read("a.js.map")]).toEqual([LANDMARK, "another"]);
  });

  test.concurrent("composes a map once, though a copy of its file names it too", async () => {
    const code = built.code + comment("b.js.map");
    const box = sandbox({ "a.js": code, "b.js": code, "c.js": code, "b.js.map": MAP });
    const { stderr } = await box.cli(`transpile . ${flags}`);
    expect(stderr.match(/belongs to b\.js/g)).toHaveLength(2);
    expect(trace(box.read("b.js"), box.read("b.js.map"))).toBe(LANDMARK);
  });
});

test.concurrent("without -s no map is added, and -s false leaves one alone", async () => {
  const box = sandbox({ "a.js": built.code + comment("unshipped.map"), "b.js": built.code, "b.js.map": MAP });
  expect(await box.cli("transpile a.js --in-place -q")).toMatchObject({ code: 0, stderr: "" });
  await box.cli("transpile b.js --in-place -s false");
  expect([urlIn(box.read("a.js")), box.read("b.js.map"), box.list().length]).toEqual([undefined, MAP, 3]);
});

test.concurrent.each([
  ["-s", undefined, undefined],
  ["-s", "/static/a.js.map", "a.js.map"],
  ["-D", "a.js.map", "a.js.map"],
])("with -d and %s, the map that %s names is composed", async (flag, url, newUrl) => {
  const box = sandbox({ "dist/a.js": built.code + (url ? comment(url) : ""), "dist/a.js.map": MAP });
  await box.cli(`transpile dist -d out/deep ${flag}`);
  const code = box.read("out/deep/a.js");
  expect([trace(code, box.read("out/deep/a.js.map")), urlIn(code)]).toEqual([`../${LANDMARK}`, newUrl]);
  expect(box.read("dist/a.js.map")).toBe(MAP);
});

test.concurrent("a composed map keeps all its fields, and the order of its lists", async () => {
  const map = {
    version: 3,
    file: "bundle.js",
    sourceRoot: "/app",
    sources: ["unused.js", "webpack://app/./a.ts", null],
    sourcesContent: ["unused", "used", null],
    names: ["unused"],
    debugId: "85314830-023f-4cf1-a267-535f4e37bb17",
    ignoreList: [0],
    x_google_ignoreList: [0, 2],
    x_facebook_sources: [null, [{ names: ["<global>"], mappings: "AAA" }], null],
  };
  const box = sandbox({ "a.js": built.code, "a.js.map": JSON.stringify({ ...map, mappings: "ACAA" }) });
  await box.cli("transpile a.js -o out/bundle.js -s");
  await box.cli("transpile a.js --in-place -s");
  for (const path of ["out/bundle.js.map", "a.js.map"])
    expect(JSON.parse(box.read(path))).toEqual({ ...map, mappings: expect.stringMatching(/^;*ACAA/) });
});

test.concurrent("an index map is flattened, with its fields", async () => {
  const map = { version: 3, debugId: "1", sections: [{ offset: { line: 0, column: 0 }, map: JSON.parse(MAP) }] };
  const box = sandbox({ "a.js": built.code, "a.js.map": JSON.stringify(map) });
  await box.cli("transpile a.js --in-place -s");
  const composed = JSON.parse(box.read("a.js.map"));
  expect([trace(box.read("a.js"), composed), composed.debugId]).toEqual([LANDMARK, "1"]);
});

test.concurrent("a device gets its map inline, and a descriptor keeps what it has", async () => {
  const box = sandbox({ "a.js": built.code, log: "before\n" });
  const script = `mkfifo pipe; cat pipe > piped & "$0" "$1" transpile a.js -s -o pipe; wait
    "$0" "$1" transpile a.js -s -o /dev/stdout >> log`;
  await run("sh", ["-c", script, process.execPath, CLI], { cwd: box.cwd });
  expect(box.list()).toEqual(["a.js", "log", "pipe", "piped"]);
  expect(box.read("log")).toBe(`before\n${box.read("piped")}`);
  expect(trace(box.read("piped"), inlineMapOf(box.read("piped")))).toBe("a.js:4:21");
});

test.concurrent.each(["class B { #y; }\n", `class B { #y; }${"\n".repeat(20)}`])(
  "a map that is left from other code is not composed, nor overwritten (%#)",
  async (code) => {
    const box = sandbox({ "a.js": code, "a.js.map": MAP });
    expect((await box.cli("transpile a.js -d out -s")).stderr).toMatch(/made for other code.*invalid-source-map/);
    const { sources } = JSON.parse(box.read("out/a.js.map"));
    expect([urlIn(box.read("out/a.js")), sources]).toEqual(["a.js.map", ["../a.js"]]);
    expect((await box.cli("transpile a.js --in-place")).stderr).toMatch(/made for other code.*kept-source-map/);
    expect(box.read("a.js.map")).toBe(MAP);
  },
);

test.concurrent("-D keeps an inline map and a public path, and tells of a map that it can only copy", async () => {
  const box = sandbox({
    "dist/inline.js": built.code + comment(inline(MAP)),
    "dist/public.js": built.code + comment("https://maps.example/public.js.map"),
    "dist/public.js.map": MAP,
    "dist/apart.js": built.code + comment("maps/apart.map"),
    "dist/maps/apart.map": MAP,
  });
  const { stderr } = await box.cli("transpile dist -d out -D -q");
  expect(stderr).toMatch(/^dist\/apart\.js:7:1: .*--source-maps.*\(kept-source-map\)\n$/);
  const [inlined, served] = [box.read("out/inline.js"), box.read("out/public.js")];
  expect([trace(inlined, inlineMapOf(inlined)), trace(served, box.read("out/public.js.map")), urlIn(served)]).toEqual([
    LANDMARK,
    LANDMARK,
    "https://maps.example/public.js.map",
  ]);
});

test.concurrent("a hidden map that lies apart is known by the file that it names", async () => {
  const map = JSON.stringify({ ...JSON.parse(MAP), file: "js/a.js?v=1f" });
  const box = sandbox({
    "dist/one/js/a.js": built.code,
    "dist/one/maps/a.map": map,
    "dist/other/js/a.js": "",
    "dist/other/maps/a.map": map,
    "dist/js/a.js": built.code,
  });
  await box.cli("transpile dist -d out -s");
  expect(trace(box.read("out/one/js/a.js"), box.read("out/one/js/a.js.map"))).toBe("../../../dist/one/src/a.ts:6:21");
  expect(await box.cli("transpile dist --in-place -q")).toMatchObject({ code: 0, stderr: "" });
  const code = box.read("dist/one/js/a.js");
  expect([trace(code, box.read("dist/one/maps/a.map")), urlIn(code)]).toEqual([LANDMARK, undefined]);
  expect([box.read("dist/other/maps/a.map"), box.list("dist").length]).toEqual([map, 5]);
});
