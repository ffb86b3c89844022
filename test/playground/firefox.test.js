// The main path in Firefox, and the verdicts that depend on an engine's errors and events.
const { launchFirefox } = require("../support/browser.js");
const { testVerdicts } = require("./programs.js");
const { visitorWith } = require("./visitor.js");

const visitor = visitorWith(launchFirefox);

test("open, type, Run, Measure, and open a shared link", async () => {
  await visitor.open();
  await visitor.page.click("#run");
  expect(await visitor.status()).toBe("They agree.");
  const code = "class A { #xyz = 7; read() { return this.#xyz; } } console.log(new A().read());";
  await visitor.page.press("#source .cm-content", "Control+A");
  await visitor.page.keyboard.type(code);
  expect(await visitor.page.locator("#source .cm-line").allTextContents()).toEqual([code]);
  await visitor.sees("#output", "this.xyz = 7");
  await visitor.page.click("#run");
  expect(await visitor.status()).toBe("They agree.");
  expect(await visitor.prints()).toEqual(["7\n", "7\n"]);
  await visitor.page.click("#measure");
  expect(await visitor.status()).toBe("Measured.");
  expect(await visitor.page.locator("#times .bar").count()).toBe(6);
  await visitor.picture("firefox");
  await visitor.page.click("#share");
  await visitor.sees("#status", "The link is");
  await visitor.open(await visitor.page.evaluate("location.href"));
  await visitor.sees("#output", "this.xyz = 7");
});

describe("verdicts", () => {
  testVerdicts(visitor, (name) =>
    /^(every misuse|a wrong receiver|a TypeError that|a missing global|a stream|a stack|the clock|timers that|a parameter)/.test(
      name,
    ),
  );
});
