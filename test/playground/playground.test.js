// The page in Chromium: editing, what Run and Measure show, links, loading and small screens.
const { readFileSync, statSync } = require("node:fs");
const { join } = require("node:path");
const { launch } = require("../support/browser.js");
const { MISUSES, withKeys } = require("./programs.js");
const { BASE, DIST, visitorWith } = require("./visitor.js");

const visitor = visitorWith(launch);
const sees = (selector, text) => visitor.sees(selector, text);
const textsOf = (selector) => visitor.page.locator(selector).allTextContents();

/** Measure reads this clock, on which a call of run() takes so many milliseconds, whatever the machine is doing. */
const taking = (milliseconds) =>
  `\nlet time = 0; performance.now = () => time; function run() { time += ${milliseconds}; }`;

describe("editing", () => {
  beforeAll(() => visitor.open());
  beforeEach(() => visitor.reset());

  test("lowers what is typed, with the options that are chosen", async () => {
    await visitor.write("export class A { #x");
    await visitor.page.keyboard.type("yz = 1; }");
    await sees("#output", "this.xyz = 1");
    await visitor.choose({ storage: "adaptive" });
    await sees("#output", "_adapt(");
  });

  test("marks an error and a warning at their places, with the remedy", async () => {
    await visitor.write("class A {\n  m() { this.#missing; }\n}");
    await sees("#problems .error", "error at 2:14 Private name #missing is not defined.");
    expect(await textsOf(".cm-lintRange-error")).toEqual(["#missing"]);
    await visitor.write("class A { #x; m() { eval('1'); } }");
    await sees("#problems .warning", "Move that code out of eval().");
    expect(await textsOf(".cm-lintRange-warning")).toEqual(["eval"]);
  });

  test("marks a syntax error in code with no #", async () => {
    await visitor.write("let a = 1;\nlet b = ;");
    await sees("#problems .error", "error at 2:9 Unexpected token");
    expect(await textsOf(".cm-lintRange-error")).toEqual([";"]);
  });

  test("says which option a type needs", async () => {
    await visitor.write("class A { #x: number = 1; }");
    await sees("#problems .error", "choose TypeScript as the language");
  });

  test("the cursor in one pane marks its match in the other", async () => {
    await visitor.open();
    const { page } = visitor;
    await page.locator("#source .cm-line", { hasText: "return this.#count" }).getByText("#count").click();
    await sees("#output .match", "count");
    await page.locator("#output .cm-line", { hasText: "_r.step = step" }).locator(".tok-propertyName").first().click();
    await sees("#source .match", "#step");
  });

  test("the list names an example only while the text is that example", async () => {
    await visitor.page.press("#source .cm-content", "Control+End");
    await visitor.page.keyboard.type("x");
    expect(await visitor.page.inputValue("#example")).toBe("");
    await visitor.page.keyboard.press("Backspace");
    expect(await visitor.page.inputValue("#example")).toBe("Counter");
  });

  test("undo leaves the first text alone, and brings back what an example replaced", async () => {
    await visitor.open();
    const undo = () => visitor.page.press("#source .cm-content", "Control+Z");
    await undo();
    expect(await visitor.page.textContent("#source")).toContain("class Counter");
    await visitor.write("class Mine {}");
    await visitor.page.selectOption("#example", "Hard privacy");
    await undo();
    expect(await visitor.page.textContent("#source")).toContain("class Mine");
  });
});

describe("Run", () => {
  beforeAll(() => visitor.open());

  const runExample = async (name) => {
    await visitor.page.selectOption("#example", name);
    await visitor.page.click("#run");
    return visitor.status();
  };

  test("every example but the proxy runs the same both ways", async () => {
    for (const name of await textsOf("#example option:not([hidden])"))
      if (name !== "Property: a proxy") expect([name, await runExample(name)]).toEqual([name, "They agree."]);
  });

  test('an example shows "property" through a proxy, and the verdict says why the two differ', async () => {
    await visitor.choose({ storage: "adaptive" });
    expect(await runExample("Property: a proxy")).toMatch(/^They differ.*By design, "property" works through proxies/);
    expect(await visitor.prints()).toEqual([
      expect.stringMatching(/^TypeError: Cannot read private member #total.*\nCart \{\}\n$/),
      "the proxy sees Symbol(#total) become 5\ntotal: 5\nCart { [Symbol(#total)]: 0 }\n",
    ]);
    await visitor.picture("proxy");
    await visitor.page.selectOption("#example", "Counter");
    expect(await visitor.page.inputValue("#option-storage")).toBe("adaptive");
  });

  test('an example shows the fallback of "property", and Measure tells of it', async () => {
    expect(await runExample("Property: the fallback")).toBe("They agree.");
    await sees("#problems .warning", /Ticket keeps the storage "weakmap".*freezes/);
    await visitor.write(`class A { #x; constructor() { Object.freeze(this); } }${taking(1)}`);
    await visitor.page.click("#measure");
    await sees("#times", "Here a class falls back to the WeakMap.");
  });

  test("marks the first difference, however far in it is", async () => {
    const code = "for (let i = 0; i < 700; i++) console.log(i);\nconsole.log('x'.repeat(5000), n, 'y'.repeat(5000));";
    await visitor.run(withKeys(`${code}\nfor (let i = 0; i < 700; i++) console.log(n);`), { storage: "symbol" });
    expect(await textsOf("#prints mark")).toEqual(["0", "1"]);
    expect(await isOnScreen("#output-prints mark")).toBe(true);
    const [shown] = await visitor.prints();
    expect(shown).toContain("lines are not shown");
    expect(shown.length).toBeLessThan(3000);
    await visitor.picture("difference");
  });

  test("shows how values differ that a console prints alike", async () => {
    await visitor.run(withKeys("console.log(n ? '1' : 1);"), { storage: "symbol" });
    expect(await visitor.prints()).toEqual(["1\n", '"1"\n']);
  });

  test("shows both wordings of a TypeError", async () => {
    await visitor.run("class A { #x; static read(o) { return o.#x; } }\nA.read({});");
    expect(await visitor.prints()).toEqual([
      "TypeError: Cannot read private member #x from an object whose class did not declare it\n",
      "TypeError: Object has no #x\n",
    ]);
  });

  test("knows each message of the helpers as theirs", async () => {
    // A message that the page does not know is compared to the letter, so the two would differ.
    expect(await visitor.run(MISUSES)).toMatch(/^They agree/);
    const [, printed] = await visitor.prints();
    const runtime = readFileSync(join(__dirname, "../../runtime/index.mjs"), "utf8");
    const phrases = Array.from(runtime.matchAll(/(?:TypeError|fail)\([^"\n]*"([^"]+)"/g), ([, text]) => text.trim());
    expect(phrases).toContain("Object has no");
    for (const phrase of phrases) expect(printed).toContain(phrase);
  });

  test("says what it did not look at", async () => {
    await visitor.run("console.log(1)");
    expect(await visitor.page.innerText("main")).toMatch(/Not looked at: .*stack traces.*getters.*console\.time/);
  });

  test("the simulated clock keeps timers in order, and moves on with them", async () => {
    await visitor.run(`const start = Date.now(), log = (name) => () => console.log(name, Date.now() - start);
      setTimeout(log("c"), 2000); setTimeout(log("b"), 2); setTimeout(log("a")); clearTimeout(setTimeout(log("no")));
      let left = 2; const id = setInterval(() => { log("tick")(); if (!--left) clearInterval(id); }, 700);`);
    expect((await visitor.prints())[0]).toBe("a 0\nb 2\ntick 700\ntick 1400\nc 2000\n");
  });

  test("fills in formats", async () => {
    await visitor.run('console.log("%s has %d%% of %O%c!", "Ada", 7.5, { a: [1] }, "color: red", "more");');
    expect((await visitor.prints())[0]).toBe("Ada has 7% of { a: [1] }! more\n");
  });

  test("an endless loop ends at the time limit or by Stop, and the page goes on", async () => {
    expect(await visitor.run("console.log('before'); for (;;);", { isEndless: true })).toMatch(
      /^Not compared.*still running/,
    );
    expect(await visitor.prints()).toEqual(["before\n", "before\n"]);
    await visitor.write("for (;;);");
    // In one task, so that Stop comes before the time limit however slow this machine is.
    await visitor.page.evaluate('for (const id of ["run", "stop"]) document.getElementById(id).click()');
    expect(await visitor.status()).toBe("Stopped.");
    expect(await visitor.run("console.log(2)")).toBe("They agree.");
  });

  test("a change of the code takes the verdict away", async () => {
    await visitor.run("console.log(1)");
    await visitor.write("console.log(2)");
    expect([await visitor.page.textContent("#status"), await visitor.page.isVisible("#prints")]).toEqual(["", false]);
  });

  test("what is printed stays text", async () => {
    const markup = '<img src="x" onerror="document.title = 1"><b>bold</b>';
    await visitor.run(`console.log(${JSON.stringify(markup)})`);
    expect(await visitor.prints()).toEqual([`${markup}\n`, `${markup}\n`]);
    expect(await visitor.page.locator("#prints img, #prints b").count()).toBe(0);
  });

  test("the code reaches neither the page, its storage nor its host", async () => {
    const code = `console.log(typeof document, origin);
      try { indexedDB.open("a"); } catch (error) { console.log(error.name); }
      await fetch("${visitor.server.url}probe", { mode: "no-cors" }).catch(() => console.log("refused"));`;
    expect(await visitor.run(code)).toMatch(/^Not compared.*network/);
    expect((await visitor.prints())[0]).toBe("undefined null\nSecurityError\nrefused\n");
    expect(visitor.server.requests).not.toContain(`${BASE}probe`);
  });
});

describe("Measure", () => {
  test("explains each row, and only then is Babel loaded", async () => {
    const { requests } = visitor.server;
    const loadedBytes = () =>
      requests.reduce((sum, url) => sum + statSync(join(DIST, url.slice(BASE.length) || "index.html")).size, 0);
    requests.length = 0;
    await visitor.open(undefined, { viewport: { width: 1200, height: 1000 } });
    await visitor.page.click("#run");
    await visitor.status();
    expect(loadedBytes()).toBeLessThan(1.5e6);
    await visitor.page.click("#measure");
    expect(await visitor.status()).toBe("Measured.");
    expect(await textsOf("#times tr")).toEqual([
      expect.stringMatching(/^native.*own private members.*1\.0× \(\S+ to \S+ [mn]s\)/),
      expect.stringMatching(/^weakmap.*default.*×/),
      expect.stringMatching(/^adaptive.*private fields.*×/),
      expect.stringMatching(/^symbol.*reflection.*×/),
      expect.stringMatching(/^property.*logs show them\.\d.*×/),
      expect.stringMatching(/^Babel.*plugins.*×/),
    ]);
    expect(loadedBytes()).toBeGreaterThan(2.5e6);
    await visitor.picture("playground");
  });

  test("says which differences are within the noise, and which build fails", async () => {
    await visitor.open();
    // Babel's build cannot run this.
    await visitor.write(
      withKeys(`if (String(A).includes("_classPrivate")) throw new Error("Not this one");${taking("n ? 5 : 10")}`),
    );
    await visitor.page.click("#measure");
    expect(await visitor.status()).toBe("Measured.");
    const row = (build) => visitor.page.textContent(`#times tr:has(th:text-is("${build}"))`);
    expect(await row("weakmap")).toContain("1.0× (10 to 10 ms)Within the noise of native, adaptive.");
    expect(await row("symbol")).toContain("0.5× (5 to 5 ms)Within the noise of property.");
    expect(await row("Babel")).toContain("Not measured. Error: Not this one");
  });
});

describe("links", () => {
  let link;
  beforeAll(async () => {
    await visitor.open();
    await visitor.choose({ language: "TypeScript", storage: "symbol" });
    await visitor.write("class Café { #linked: number = 1; }\nconsole.log('ran');");
    await visitor.page.click("#share");
    await sees("#status", "The link is");
    link = await visitor.page.evaluate("location.href");
  });

  test("one holds the code and the options, and opening it runs nothing", async () => {
    await visitor.open(link);
    const { page } = visitor;
    expect(await page.textContent("#source .cm-content")).toContain("class Café { #linked: number");
    expect(await page.inputValue("#option-storage")).toBe("symbol");
    expect([await page.locator("iframe").count(), await page.isVisible("#prints")]).toEqual([0, false]);
    expect(await page.innerText("main")).not.toContain("damaged");
  });

  test.each([
    ["cut in its code", () => link.slice(0, -10)],
    ["cut before its code", () => link.slice(0, link.indexOf("&runtime"))],
    ["changed to a value that is no choice", () => link.replace("symbol", "<b>")],
  ])("one that is %s says that it is damaged", async (_, damage) => {
    await visitor.open(damage());
    expect(await visitor.page.innerText("main")).toContain("This link is damaged");
    await visitor.write("class Mine {}");
    expect(await visitor.page.innerText("main")).not.toContain("damaged");
  });

  test("a damaged one that is pasted over an open page leaves its code alone", async () => {
    await visitor.open(link);
    await visitor.page.evaluate((url) => location.assign(url), link.slice(0, -10));
    await sees("[role=alert]:visible", "This link is damaged");
    expect(await visitor.page.textContent("#source")).toContain("Café");
  });
});

describe("loading", () => {
  afterEach(() => {
    visitor.server.before = undefined;
  });
  const askFor = async (settings, button) => {
    await sees("#output", "_private");
    await visitor.holdLimits();
    await visitor.choose(settings);
    await visitor.write(`class A { #x; } console.log(1);${taking(1)}`);
    await visitor.page.click(button);
  };

  describe.each([
    ["The page", "page.js", () => {}, ["#output", "_private"]],
    ["The compiler", "compiler.js", () => {}, ["#output", "_private"]],
    ["TypeScript", "typescript-", () => askFor({ language: "TypeScript" }, "#run"), ["#status", "They agree."]],
    ["Babel", "babel-", () => askFor({}, "#measure"), ["#times tr:last-child", "×"]],
  ])("%s", (part, file, need, success) => {
    const isPart = (url) => url.startsWith(BASE + file);

    test("has a sign while it is slow, and then a way to try again", async () => {
      let release;
      const held = new Promise((resolve) => {
        release = resolve;
      });
      visitor.server.before = (url) => isPart(url) && held;
      try {
        await visitor.visit();
        await need();
        await sees("#loading:visible", `${part} is loading…`);
        // An animation holds the button back for some seconds.
        await visitor.page.evaluate("for (const animation of retry.getAnimations()) animation.finish()");
        await sees("button:visible", "Try again");
      } finally {
        release();
      }
      await sees(...success);
      expect(await visitor.page.isVisible("#loading")).toBe(false);
    });

    test("has an error if it fails, and can be tried again", async () => {
      visitor.server.before = (url) => isPart(url) && 503;
      await visitor.visit();
      await need();
      // The error outlasts whatever else Run or Measure goes on to do.
      if (success[0] !== "#output") await visitor.status();
      await sees("#loading:visible", `${part} could not be loaded.`);
      visitor.server.before = undefined;
      await visitor.page.click("text=Try again");
      await sees(...success);
      await visitor.page.waitForSelector("#loading", { state: "hidden" });
    });
  });
});

/** Whether all of an element is inside the window, with nothing over its middle. */
const isOnScreen = (selector) =>
  visitor.page.$eval(selector, (element) => {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    const isInside = left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight;
    return isInside && element.contains(document.elementFromPoint((left + right) / 2, (top + bottom) / 2));
  });

describe("on a phone, in the dark", () => {
  beforeAll(() => visitor.open(undefined, { viewport: { width: 360, height: 640 }, colorScheme: "dark" }));

  test("messages and the verdict are on the screen", async () => {
    const { page } = visitor;
    await visitor.write("class A { m() { this.#missing; } }");
    await sees("#problems", "#missing");
    await visitor.picture("phone-error");
    expect(await isOnScreen("#problems li")).toBe(true);
    await visitor.write("class A { #x; static read(o) { return o.#x; } }\nA.read({});");
    await page.keyboard.press("Control+Enter");
    await visitor.status();
    await visitor.picture("phone-verdict");
    expect([await isOnScreen("#status"), await isOnScreen("#output-prints")]).toEqual([true, true]);
    await page.click("#measure");
    await sees("#status", "Not measured.");
    expect(await isOnScreen("#status")).toBe(true);
  });

  test("it works by keyboard, and nothing is too wide", async () => {
    const { page } = visitor;
    await visitor.write(`class A { #x; }${taking(1)}`);
    for (let presses = 0; presses < 20 && (await page.evaluate("document.activeElement.id")) !== "measure"; presses++)
      await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    expect(await visitor.status()).toBe("Measured.");
    await visitor.picture("phone-times");
    expect(
      await page.evaluate("[document.documentElement.scrollWidth, getComputedStyle(document.body).backgroundColor]"),
    ).toEqual([360, "rgb(13, 17, 23)"]);
  });

  test("the search panel can be read", async () => {
    await visitor.page.press("#source .cm-content", "Control+F");
    await visitor.page.keyboard.type("count");
    await visitor.picture("phone-search");
    const looks = await visitor.page.$$eval(".cm-search :is(.cm-textfield, .cm-button)", (parts) =>
      parts
        .map((part) => getComputedStyle(part))
        .map((style) => [style.color, style.backgroundColor, style.backgroundImage].join(" ")),
    );
    expect(new Set(looks)).toEqual(new Set(["rgb(230, 237, 243) rgb(13, 17, 23) none"]));
  });
});
