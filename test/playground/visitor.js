// What a visitor does on the built playground, which is served from a sub-path.
const { join } = require("node:path");
const { serve } = require("../support/browser.js");

const DIST = join(__dirname, "../../playground/dist");
const BASE = "/some/path/";
const DEFAULTS = {
  language: "JavaScript",
  storage: "weakmap",
  runtime: "inline",
  publicFields: "define",
  sourceType: "unambiguous",
};

/**
 * Runs in the page. Its only timers of a second or more are the limits on a program, which a busy machine could reach.
 * They are held back, unless a test is about a program that never ends.
 */
function holdLimits() {
  const { setTimeout: start } = globalThis;
  globalThis.setTimeout = (action, delay, ...values) =>
    delay >= 1000 && !(globalThis.hasTimeLimit && delay < 10_000) ? 0 : start(action, delay, ...values);
}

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
    await this.holdLimits();
  }

  holdLimits() {
    return this.page.evaluate(holdLimits);
  }

  sees(selector, text) {
    return this.page.locator(selector, { hasText: text }).first().waitFor();
  }

  /** Puts an open page back as it was at first, which costs far less than a new one. */
  async reset() {
    await this.choose({ ...DEFAULTS, runtime: "import" });
    await this.page.selectOption("#example", "Counter");
  }

  choose(settings) {
    return this.page.evaluate((settings) => {
      for (const [name, value] of Object.entries(settings)) {
        const select = document.getElementById(`option-${name}`);
        select.value = value;
        select.dispatchEvent(new Event("change"));
      }
    }, settings);
  }

  async write(code) {
    await this.page.focus("#source .cm-content");
    await this.page.keyboard.press("Control+A");
    await this.page.keyboard.insertText(code);
  }

  /** Waits until Run or Measure has ended, and gives what the page says of it. */
  async status() {
    return this.page.evaluate(() => {
      const status = document.getElementById("status");
      return new Promise((resolve) => {
        const check = () => {
          if (!/[^…]$/.test(status.textContent)) return;
          observer.disconnect();
          resolve(status.textContent);
        };
        const observer = new MutationObserver(check);
        observer.observe(status, { childList: true });
        check();
      });
    });
  }

  async run(code, { isEndless = false, ...settings } = {}) {
    await this.choose({ ...DEFAULTS, ...settings });
    await this.write(code);
    await this.page.evaluate(`globalThis.hasTimeLimit = ${isEndless}; document.getElementById("run").click()`);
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
