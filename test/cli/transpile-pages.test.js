const { sandbox } = require("../support/sandbox.js");
const { BAD, BOX } = require("./samples.js");

const [HEAD, TAIL] = [
  '<!doctype html>\r\n<meta charset="latin1"><p>caf\xe9 #1</p>\n<script>',
  "</script><!-- \xff -->",
];
const PAGE = Buffer.from(HEAD + BOX + TAIL, "latin1");

/** Runs the script of a page, which must be lowered, and the same as `PAGE` around it. */
function runLowered(box, name) {
  const page = box.read(name, "latin1");
  expect([page.startsWith(HEAD), page.endsWith(TAIL), page.includes("this.#")]).toEqual([true, true, false]);
  return box.node("-e", page.slice(HEAD.length, -TAIL.length));
}

test.concurrent.each([
  ["site/a.html -o out.html", "out.html"],
  ["site/a.html --in-place", "site/a.html"],
  ["site --extensions js,html -d out", "out/a.html"],
  ["-f a.htm -d out", "out/a.htm"],
])("transpile %s lowers the page's script, and keeps its other bytes", async (args, output) => {
  const box = sandbox({ "site/a.html": PAGE });
  expect(await box.cli(`transpile ${args}`, { input: PAGE })).toMatchObject({ code: 0 });
  expect(await runLowered(box, output)).toBe("1\n");
});

test.concurrent("a page in a folder is only copied, unless its extension is asked for", async () => {
  const box = sandbox({ "site/a.html": PAGE, "site/a.js": BOX });
  await box.cli("transpile site -d out -D");
  expect(box.read("out/a.html", null)).toEqual(PAGE);
});

test.concurrent("a page's maps are inside its scripts", async () => {
  const box = sandbox({ "a.html": PAGE });
  await box.cli("transpile a.html -d out -s");
  expect([box.list("out"), box.read("out/a.html").includes("sourceMappingURL=data:")]).toEqual([["a.html"], true]);
});

test.concurrent("errors and warnings are at the page's lines", async () => {
  const policy = `<meta http-equiv="Content-Security-Policy" content="script-src 'sha256-AAAA'">`;
  const box = sandbox({
    "bad.html": `\n\n<script>${BAD}</script>`,
    "hashed.html": `${policy}\n<script>${BOX}</script>`,
  });
  const { code, stderr } = await box.cli("transpile bad.html hashed.html -d out");
  expect([code, box.list("out")]).toEqual([1, ["hashed.html"]]);
  expect(stderr).toMatch(/^bad\.html:4:14: .*^hashed\.html:2:9: warning: .*\(hashed-script\)/ms);
});

test.concurrent("a script keeps the characters that windows-1252 has and Latin-1 lacks", async () => {
  const box = sandbox({ "a.html": Buffer.from(`${HEAD}${BOX}"\x80\x93";${TAIL}`, "latin1") });
  expect(await box.cli("transpile a.html --in-place")).toMatchObject({ code: 0 });
  expect([await runLowered(box, "a.html"), box.read("a.html", "latin1")]).toEqual([
    "1\n",
    expect.stringContaining('"\x80\x93"'),
  ]);
});
