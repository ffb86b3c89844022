// The built playground in Chromium, served from a sub-path. SCREENSHOTS names a folder for pictures of it.
const { statSync } = require("node:fs");
const { join } = require("node:path");
const { launch, serve } = require("../support/browser.js");

const DIST = join(__dirname, "../../playground/dist");
const BASE = "/some/path/";

let server;
let browser;
let page;
let troubles;

async function open(url = server.url, options = {}) {
  await page?.context().close();
  page = await (await browser.newContext({ viewport: { width: 1200, height: 800 }, ...options })).newPage();
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on(
    "request",
    (request) =>
      /^(blob|data):/.test(request.url()) || request.url().startsWith(server.url) || troubles.push(request.url()),
  );
  await page.goto(url);
}

const sees = (selector, text) => page.locator(selector, { hasText: text }).first().waitFor();

async function write(code) {
  await page.click("#source .cm-content");
  await page.keyboard.press("Control+A");
  await page.keyboard.insertText(code);
}

async function run(code, status) {
  await write(code);
  await page.keyboard.press("Control+Enter");
  await sees("#status", status);
  return [await page.textContent("#source-prints"), await page.textContent("#output-prints")];
}

const picture = (name) =>
  process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });

beforeAll(async () => {
  [server, browser] = [await serve(DIST, { base: BASE }), await launch()];
});
beforeEach(async () => {
  troubles = [];
  server.requests.length = 0;
  await open();
  await sees("#output", "_private.of(this)");
});
afterEach(() => expect(troubles).toEqual([]));
afterAll(async () => {
  await browser.close();
  server.close();
});

test("lowers what is typed, with the options that are chosen", async () => {
  await write("export class A { #x");
  await page.keyboard.type("yz = 1; }");
  await sees("#output", "this.xyz = 1");
  await page.selectOption("#option-storage", "adaptive");
  await sees("#output", "_adapt(");
});

test("marks an error and a warning at their places, with the remedy", async () => {
  await write("class A {\n  m() { this.#missing; }\n}");
  await sees("#problems .error", "error at 2:14 Private name #missing is not defined.");
  expect(await page.textContent(".cm-lintRange-error")).toBe("#missing");
  await picture("error");
  await write("class A { #x; m() { eval('1'); } }");
  await sees("#problems .warning", "Move that code out of eval().");
  expect(await page.textContent(".cm-lintRange-warning")).toBe("eval");
});

test("the cursor in one pane marks its match in the other", async () => {
  await page.locator("#source .cm-line", { hasText: "return this.#count" }).getByText("#count").click();
  await sees("#output .match", "count");
  await page.locator("#output .cm-line", { hasText: "_r.step = step" }).locator(".tok-propertyName").first().click();
  await sees("#source .match", "#step");
});

test("every example runs the same both ways", async () => {
  for (const name of await page.locator("#example option").allTextContents()) {
    await page.selectOption("#example", name);
    await page.click("#run");
    await sees("#status", /^They agree\.$/);
    expect(await page.textContent("#output-prints")).not.toContain("Uncaught");
  }
});

test("Run tells when the two differ, and waits for timers", async () => {
  await page.selectOption("#option-storage", "symbol");
  const code = "class A { #x; }\nsetTimeout(() => console.log(Reflect.ownKeys(new A()).length), 50);";
  expect(await run(code, "They differ.")).toEqual(["0\n", "1\n"]);
});

test("an endless loop ends at the time limit or by Stop, and the page goes on", async () => {
  expect(await run("console.log('before'); for (;;);", "time limit")).toEqual(["before\n", "before\n"]);
  await write("for (;;) console.log(1);");
  await page.click("#run");
  await page.click("#stop");
  await sees("#status", /^Stopped\.$/);
  expect(await run("console.log(2)", "They agree.")).toEqual(["2\n", "2\n"]);
});

test("what is printed stays text", async () => {
  const markup = '<img src="x" onerror="document.title = 1"><b>bold</b>';
  expect(await run(`console.log(${JSON.stringify(markup)})`, "They agree.")).toEqual([`${markup}\n`, `${markup}\n`]);
  expect(await page.locator("#prints img, #prints b").count()).toBe(0);
});

test("the code reaches neither the page, its storage nor its host", async () => {
  const code = `console.log(typeof document, origin);
    try { indexedDB.open("a"); } catch (error) { console.log(error.name); }
    await fetch("${server.url}probe", { mode: "no-cors" }).catch(() => console.log("refused"));`;
  expect((await run(code, "They agree."))[0]).toBe("undefined null\nSecurityError\nrefused\n");
  expect(server.requests).not.toContain(`${BASE}probe`);
});

test("a link holds the code and the options, and opening it runs nothing", async () => {
  await page.selectOption("#option-language", "TypeScript");
  await page.selectOption("#option-storage", "symbol");
  await write("class Café { #linked: number = 1; }\nconsole.log('ran');");
  await sees("#output", "this.linked = 1");
  await page.click("#share");
  await sees("#status", "The link is");
  await open(page.url());
  await sees("#output", "this.linked = 1");
  expect(await page.textContent("#source .cm-content")).toContain("class Café { #linked: number");
  expect([
    await page.inputValue("#option-storage"),
    await page.locator("iframe").count(),
    await page.isVisible("#prints"),
  ]).toEqual(["symbol", 0, false]);
  await open(`${server.url}#code=%%%&storage=<b>`);
  await sees("#source", "class Counter");
});

test("Measure draws five bars, and only then is Babel loaded", async () => {
  const loadedBytes = () =>
    server.requests.reduce((sum, url) => sum + statSync(join(DIST, url.slice(BASE.length) || "index.html")).size, 0);
  await page.click("#run");
  await sees("#status", "They agree.");
  expect(loadedBytes()).toBeLessThan(1.5e6);
  await page.click("#measure");
  await sees("#status", "Measured.");
  expect(await page.locator("#times th").allTextContents()).toEqual([
    "native",
    "adaptive",
    "symbol",
    "weakmap",
    "Babel",
  ]);
  expect(loadedBytes()).toBeGreaterThan(2.5e6);
  await picture("playground");
});

test("works by keyboard at a phone's width, in the dark", async () => {
  await open(server.url, { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
  await sees("#output", "_private");
  for (let presses = 0; presses < 20 && (await page.evaluate("document.activeElement.id")) !== "run"; presses++)
    await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await sees("#status", "They agree.");
  expect(
    await page.evaluate("[document.documentElement.scrollWidth, getComputedStyle(document.body).backgroundColor]"),
  ).toEqual([360, "rgb(13, 17, 23)"]);
  await picture("phone");
});
