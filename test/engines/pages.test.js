// A browser is the reference for which elements are scripts, and for the hash that a policy needs.
const { readPage } = require("../../dist/pages/page.js");
const { launch, serve } = require("../support/browser.js");
const { FORMS, script } = require("../support/page-samples.js");
const { sandbox } = require("../support/sandbox.js");

let browser;
beforeAll(async () => {
  browser = await launch();
});
afterAll(() => browser.close());

/** The scripts that run as the page loads and its templates are put to use. */
async function load(box, name) {
  const server = await serve(box.cwd);
  try {
    const page = await browser.newPage();
    await page.addInitScript("window.ran = []");
    await page.goto(server.url + name);
    await page.evaluate(
      "for (const { content } of document.querySelectorAll('template')) document.body.append(document.importNode(content, true))",
    );
    return (await page.evaluate("ran")).sort((one, other) => one - other);
  } finally {
    server.close();
  }
}

test("just the scripts that Chromium runs are lowered, and they still run", async () => {
  const box = sandbox({ "page.html": `<!doctype html>\n${FORMS.map(({ html }) => html).join("\n")}` });
  const native = await load(box, "page.html");
  expect(native).toEqual(FORMS.filter(({ sourceType }) => sourceType).map(({ id }) => id));
  expect(await box.cli("transpile page.html -o out.html --source-maps")).toMatchObject({ code: 0 });
  expect(await load(box, "out.html")).toEqual(native);
  const kept = FORMS.filter(({ id }) => box.read("out.html").includes(script(id)));
  expect(kept).toEqual(FORMS.filter(({ id }) => !native.includes(id)));
  expect(readPage(box.read("out.html", null), "out.html").scripts).toHaveLength(native.length);
});

test("the hashes in the warnings are those that Chromium wants", async () => {
  const policy = `<meta http-equiv="content-security-policy" content="script-src 'sha256-old'">`;
  const scripts = `<script>"é\0";\r\n${script(1)}</script><svg><script>1 &lt; 2;\r\n${script(2)}</script></svg>`;
  const box = sandbox({ "page.html": `<meta charset="utf-8">${policy}${scripts}` });
  const { stderr } = await box.cli("transpile page.html --in-place");
  expect(await load(box, "page.html")).toEqual([]);
  box.write("page.html", box.read("page.html").replace("'sha256-old'", stderr.match(/'sha256-[^']+'/g).join(" ")));
  expect(await load(box, "page.html")).toEqual([1, 2]);
});
