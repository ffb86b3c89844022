// What a visitor does on the built playground, which is served from a sub-path.
const { join } = require("node:path");
const { serve } = require("../support/browser.js");

const DIST = join(__dirname, "../../playground/dist");
const BASE = "/some/path/";

class Visitor {
  /** The page's own errors, and its requests to other hosts. */
  troubles = [];

  /** Opens a new page, and does not wait for its scripts. */
  async visit(url = this.server.url, options = {}) {
    await this.page?.context().close();
    const context = await this.browser.newContext({ viewport: { width: 1200, height: 800 }, ...options });
    this.page = await context.newPage();
    this.page.setDefaultTimeout(150_000);
    this.page.on("pageerror", (error) => this.troubles.push(error.message));
    this.page.on("request", (request) => {
      if (!/^(blob|data|about):/.test(request.url()) && !request.url().startsWith(this.server.url))
        this.troubles.push(request.url());
    });
    await this.page.goto(url, { waitUntil: "commit" });
  }

  async open(url, options) {
    await this.visit(url, options);
    await this.sees("#output .cm-line", /\S/);
  }

  sees(selector, text) {
    return this.page.locator(selector, { hasText: text }).first().waitFor();
  }

  async choose(settings) {
    for (const [name, value] of Object.entries(settings)) await this.page.selectOption(`#option-${name}`, value);
  }

  async write(code) {
    await this.page.focus("#source .cm-content");
    await this.page.keyboard.press("Control+A");
    await this.page.keyboard.insertText(code);
  }

  /** Waits until Run or Measure has ended, and gives what the page says of it. */
  async status() {
    await this.sees("#status", /[^…]$/);
    return this.page.textContent("#status");
  }

  async run(code, settings = {}) {
    await this.choose(settings);
    await this.write(code);
    await this.page.click("#run");
    return this.status();
  }

  prints() {
    return Promise.all(["#source-prints", "#output-prints"].map((pane) => this.page.textContent(pane)));
  }

  /** SCREENSHOTS names a folder for pictures of the page. */
  async picture(name) {
    if (process.env.SCREENSHOTS) await this.page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
  }
}

/** One browser for a whole test file. */
function visitorWith(launch) {
  const visitor = new Visitor();
  beforeAll(async () => {
    Object.assign(visitor, { server: await serve(DIST, { base: BASE }), browser: await launch() });
  });
  afterEach(() => expect(visitor.troubles.splice(0)).toEqual([]));
  afterAll(async () => {
    await visitor.browser?.close();
    visitor.server.close();
  });
  return visitor;
}

module.exports = { BASE, DIST, visitorWith };
