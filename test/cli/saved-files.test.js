const { sandbox } = require("../support/sandbox.js");
const { BOX } = require("./samples.js");

const TEXT = "class Größe { #é = 'ü𝒳'; get é() { return this.#é; } }\nconsole.log(new Größe().é.length - 2);\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

test.concurrent.each([
  ["a byte-order mark", "a.js", `\uFEFF${TEXT}`],
  ["UTF-16 LE", "a.js", utf16(`\uFEFF${TEXT}`)],
  ["UTF-16 BE", "a.js", utf16(`\uFEFF${TEXT}`).swap16()],
  ["UTF-16 with no mark", "a.js", utf16(TEXT)],
  ["CRLF", "a.js", TEXT.replaceAll("\n", "\r\n")],
  ["an odd path", "größe #1 [x] 100%/a b.js", TEXT],
  ["a top-level return", "a.js", `${BOX}return;\nthrow 1;`],
  ["sloppy code", "a.js", `with ({}) var await = 010;\n${BOX}`],
  [
    "top-level await and import attributes",
    "a.mjs",
    `import data from "../data.json" with { type: "json" };\nawait data;\n${BOX}`,
  ],
  ["one minified line", "a.js", "!function(){var a=new class{#a=1;get b(){return this.#a}};console.log(a.b)}()"],
])("takes %s", async (_, name, content) => {
  const box = sandbox({ [`src/${name}`]: content, "data.json": "1" });
  expect(await box.cli("transpile src -d out -s")).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/^Lowered 1 file/),
  });
  expect(await box.node("--enable-source-maps", `out/${name}`)).toBe("1\n");
});

test.concurrent.each([
  ["in a comment", `${BOX}// caf\xe9\n`, "6:7"],
  ["in a name", "class A { #caf\xe9; }", "1:15"],
])("names the encoding for a Latin-1 byte %s", async (_, text, place) => {
  const box = sandbox({ "a.js": Buffer.from(text, "latin1") });
  expect(await box.cli("transpile a.js -o b.js")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(new RegExp(`^a\\.js:${place}: .*not valid UTF-8`)),
  });
  expect(box.list()).toEqual(["a.js"]);
});
