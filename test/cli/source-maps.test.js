const esbuild = require("esbuild");
const { sandbox } = require("../support/sandbox.js");
const { PLAIN } = require("./samples.js");

const SOURCE = `// A line to be lost by a compiler.
class Box {
  #action = function () { throw new Error("boom"); };
  #inner(other) {
    other.#action();
  }
  get #viaGetter() { return   this.#inner(this); }
  run() { return this.#viaGetter; }
}
try { new Box().run(); } catch (error) { console.log(error.stack); }
`;

const placesIn = (stack) => stack.match(/src\/[^\n)]+:\d+:\d+/g).map(decodeURIComponent);

test.concurrent.each(["-s", "-s inline"])(
  "with %s, a stack trace gives the places that it gives natively",
  async (flag) => {
    const box = sandbox({ "src/a b.js": SOURCE });
    await box.cli(`transpile src -d out/deep ${flag}`);
    const native = placesIn(await box.node("src/a b.js"));
    expect(native).toHaveLength(5);
    expect(placesIn(await box.node("--enable-source-maps", "out/deep/a b.js"))).toEqual(native);
  },
);

test.concurrent("composes with the input's map, and leaves no stale comment or map", async () => {
  const box = sandbox({ "src/a.ts": SOURCE, "src/plain.ts": PLAIN });
  esbuild.buildSync({
    absWorkingDir: box.cwd,
    entryPoints: ["src/a.ts", "src/plain.ts"],
    outdir: "built",
    sourcemap: true,
  });
  expect(await box.cli("transpile built -d out/deep -s -D")).toMatchObject({ code: 0 });
  expect(box.list("out/deep")).toEqual(["a.js", "a.js.map", "plain.js", "plain.js.map"]);
  expect(JSON.parse(box.read("out/deep/a.js.map"))).toMatchObject({
    file: "a.js",
    sources: ["../../src/a.ts"],
    sourcesContent: [SOURCE],
  });
  expect(box.read("out/deep/a.js").match(/sourceMappingURL/g)).toHaveLength(1);
  const trace = async (file) => placesIn(await box.node("--enable-source-maps", file));
  expect(await trace("out/deep/a.js")).toEqual(await trace("built/a.js"));
  expect((await box.cli("transpile built/a.js")).stdout).not.toContain("sourceMappingURL");
});

test.concurrent("an empty map file gets a warning, and the new map leads to the input", async () => {
  const box = sandbox({ "a.js": `${SOURCE}//# sourceMappingURL=a.js.map\n`, "a.js.map": "" });
  expect(await box.cli("transpile a.js -o out.js -s")).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("invalid-source-map"),
  });
  expect(JSON.parse(box.read("out.js.map")).sources).toEqual(["a.js"]);
});
