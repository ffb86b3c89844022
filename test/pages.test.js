// The inline scripts of HTML pages. test/engines/pages.test.js holds the same forms against a browser.
const { createHash } = require("node:crypto");
const { createContext, runInContext } = require("node:vm");
const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");
const { lowerPage } = require("../dist/pages/lower-page.js");
const { readPage } = require("../dist/pages/page.js");
const { inMemory } = require("../dist/standalone/maps/source-maps.js");
const { FORMS, script } = require("./support/page-samples.js");

const lower = (page, options) =>
  lowerPage(Buffer.from(page), { filename: "page.html", ...options }, inMemory("page.html"));
const scriptsOf = (page) => readPage(Buffer.from(page), "page.html").scripts;

/** What a page's scripts report, run in one global scope. */
function run(page) {
  const context = createContext({ ran: [] });
  for (const { code } of scriptsOf(page)) runInContext(code, context);
  return JSON.parse(JSON.stringify(context.ran));
}

/** Lowers a page, which must then have no private name and report the same. */
function expectSame(page, options) {
  const { bytes } = lower(page, options);
  expect(lower(bytes, options)).toBeUndefined();
  expect(run(bytes)).toEqual(run(page));
  expect(run(page)).not.toEqual([]);
  return bytes;
}

describe("which elements are scripts", () => {
  test.each(FORMS)("$html", ({ html, sourceType }) => {
    expect(scriptsOf(html).map((found) => found.sourceType)).toEqual(sourceType ? [sourceType] : []);
    if (sourceType) expectSame(html);
    else expect(lower(html)).toBeUndefined();
  });

  test("nomodule marks a classic script, and one with no end tag never runs", () => {
    const page = "<script nomodule>1</script><script type=module nomodule>2</script><script>3";
    expect(scriptsOf(page).map(({ isNoModule }) => isNoModule)).toEqual([true, false]);
  });

  test("tags that are never closed do not exhaust the stack", () => {
    expectSame(`${"<span>".repeat(30_000)}<script>${script(1)}</script>`);
  });

  test("the element says how a script is read, whatever the options say", () => {
    expect(lower(`<script type=module>await 1; ${script(1)}</script>`, { sourceType: "script" })).toBeDefined();
    expectSame(`<script>with ({}); ${script(1)}</script>`, { sourceType: "module", runtime: "import" });
  });
});

describe("every other byte is kept", () => {
  const hex = (digits) => Buffer.from(digits, "hex");
  const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
  const [OPEN, CLOSE] = ['class A { #x = "', '"; "\\u4e02"; x = this.#x; } ran.push(new A());'];

  test.each([
    ["UTF-8 with a mark", "\uFEFF<meta charset=latin1>", "é😀", "é😀"],
    ["UTF-8 with stray bytes outside", join("<meta charset=utf-8>", hex("e9f09f")), "é", "é"],
    ["an undeclared encoding", hex("e9"), hex("e9"), "é"],
    ["windows-1251", '<meta http-equiv=Content-Type content="text/html; charset=windows-1251">', hex("df"), "Я"],
    // The second byte of this character is a backslash.
    ["Shift_JIS", join("<meta charset=no-such><meta charset=shift_jis>", hex("955c")), hex("955c"), "表"],
    ["GB18030", "<meta charset=gb18030>", hex("9439fc36"), "😀"],
  ])("in %s", (_, head, value, meant) => {
    const [before, after] = [join(head, "<p>\r\n<script>"), join("</script>\r<p>", head)];
    const bytes = expectSame(join(before, OPEN, value, CLOSE, after));
    expect(run(bytes)).toEqual([{ x: meant }]);
    expect([bytes.subarray(0, before.length), bytes.subarray(-after.length)]).toEqual([before, after]);
  });

  test.each([
    ["little-endian", "\uFEFF", (bytes) => bytes],
    ["big-endian", "\uFEFF", (bytes) => bytes.swap16()],
    ["unmarked", "", (bytes) => bytes],
  ])("in %s UTF-16", (_, mark, order) => {
    const page = `${mark}<p>😀<script>${OPEN}é${CLOSE}</script>é`;
    const encode = (text) => order(Buffer.from(text, "utf16le"));
    expect(expectSame(encode(page))).toEqual(encode(lower(page).bytes.toString()));
  });

  test.each([
    ["utf-8", "e9"],
    ["iso-2022-jp", "1b24423c3e1b2842"],
  ])("a script whose bytes cannot be written back as %s is refused", (encoding, digits) => {
    const page = join(`<meta charset=${encoding}>\n<script>`, OPEN, hex(digits), CLOSE, "</script>");
    expect(() => lower(page)).toThrow(expect.objectContaining({ code: "bad-encoding", loc: { line: 2, column: 8 } }));
  });

  test.each([script(1), `\r\n${script(1)}\r\n`])("new lines end as the page's do", (code) => {
    const element = `<script>${code}</script>\r\n`;
    expect(expectSame(`${element}${element}<svg>${element}</svg>`).toString()).not.toMatch(/(?<!\r)\n|\r\r/);
  });
});

describe("no text of the user's ends the element", () => {
  test.each([
    String.raw`class A { #x; "<\/script><p>" = 1; "\x3c/SCRIPT " = () => {}; } ran.push(new A());`,
    String.raw`class A { #x; "<\!--" = 1; "<\script>" = 2; y = "\<script>"; } ran.push(new A());`,
    `class A { b() { return "<script>" + this.#s; } #s = "<!--"; } ran.push(new A().b());`,
  ])("%s", (code) => {
    const bytes = expectSame(`<script>${code}</script><script>ran.push("next")</script>`);
    expect(scriptsOf(bytes)).toHaveLength(2);
  });

  test("marks that are moved and cannot be escaped are refused", () => {
    const code = "class A { b() { return [/<script>/, this.#s]; } #s = /<!--/; }";
    expect(() => lower(`<script>${code}</script>`)).toThrow(expect.objectContaining({ code: "script-ends-early" }));
  });
});

describe("the scripts of a page share one global scope", () => {
  test("each keeps its own helpers", () => {
    const named = (name) => `<script>class ${name} { #n = "${name}"; get n() { return this.#n; } }</script>`;
    expectSame(`${named("A")}${named("B")}<script>var _store = 1; ran.push(new A().n, new B().n, _store)</script>`);
  });

  test("a script with many classes can be there several times", () => {
    const widget = `<script>${Array.from({ length: 12 }, (_, id) => script(id)).join("\n")} // end</script>`;
    expect(
      expectSame(widget.repeat(3))
        .toString()
        .match(/ \/\/ end\n\}<\/script>/g),
    ).toHaveLength(3);
  });
});

describe("places are the page's", () => {
  const placeOf = (page, text) => {
    const lines = page.slice(0, page.indexOf(text)).split(/\r\n?|\n/);
    return { line: lines.length, column: lines.at(-1).length };
  };

  test.each([
    "<p>\r\n<p>\u2028<script>class A { #x; m() { eval('') } }</script>",
    "<p>\r<script>\n'\u2028'; class A { #x;\r\n  m() { eval('') } }</script>",
    "<svg>\n<script>1 &lt; '&#x1F600;'<!-- \n -->;<![CDATA[\r\nclass A { #x; m() { 1 < 2; ]]> eval('') } }</script></svg>",
  ])("in a warning: %j", (page) => {
    expect(lower(page).warnings).toMatchObject([{ code: "direct-eval", loc: placeOf(page, "eval") }]);
  });

  test("in an error, which does not speak of types", () => {
    const attempt = () => lower("<p>\n<p><script>class A { #x = <?= $x ?>; }</script>");
    expect(attempt).toThrow(
      /^page\.html:2:28: Unexpected token\. If the page is a template.*\n\n.*\n> 2 \| <p><script>/,
    );
  });

  test("in an error about what a template's tag only seems to be", () => {
    expect(() => lower("<script>{{#if user}}greet(){{/if}}</script>")).toThrow(
      /^page\.html:1:11: .* If the page is a template/,
    );
  });

  test("in each script's source map", () => {
    const page = `<p>\n<p><script>first(); ${script(1)}</script>\n<script>\n${script(2)}\n  second();</script>`;
    const lowered = scriptsOf(lower(page, { sourceMaps: true }).bytes);
    ["first", "second"].forEach((name, index) => {
      const { code } = lowered[index];
      const map = new TraceMap(Buffer.from(/base64,(.*)/.exec(code)[1], "base64").toString());
      expect(originalPositionFor(map, placeOf(code, `${name}()`))).toMatchObject(placeOf(page, name));
      expect(placeOf(map.sourcesContent[0], name)).toEqual(placeOf(page, name));
    });
  });
});

describe("a content security policy", () => {
  const under = (policy, code = `${script(1)}\r\n`) =>
    lower(`<meta http-equiv="Content-Security-Policy" content="${policy}">\n<script>${code}</script>`);

  test.each(["script-src 'self' 'sha384-abc='", "style-src 'self'; DEFAULT-SRC 'sha384-abc='"])(
    "with hashes gets a warning that has the new one: %s",
    (policy) => {
      const { bytes, warnings } = under(policy);
      const hash = createHash("sha384").update(scriptsOf(bytes)[0].code.replaceAll("\r", "")).digest("base64");
      const message = expect.stringContaining(`'sha384-${hash}'`);
      expect(warnings).toMatchObject([{ code: "hashed-script", message, loc: { line: 2, column: 8 } }]);
    },
  );

  test.each([
    "script-src 'nonce-abc'; style-src 'sha256-abc='",
    "default-src 'sha256-abc='; script-src 'unsafe-inline'",
  ])("whose hashes are not for scripts gets none: %s", (policy) => expect(under(policy).warnings).toEqual([]));
});
