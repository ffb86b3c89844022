const { once } = require("node:events");
const { createServer } = require("node:http");
const { chromium } = require("playwright-core");
const { engines } = require("../support/engines.js");
const { syntaxLeft } = require("../support/hosts.js");
const { sandbox } = require("../support/sandbox.js");

const MAIN = `import { LRUCache } from "lru-cache";
class Counter {
  #cache = new LRUCache({ max: 1 });
  #count = 0;
  tick() { return this.#cache.set("count", ++this.#count).get("count"); }
}
new Counter();
const counter = new Counter();
counter.tick();
document.querySelector("p").textContent = counter.tick();`;

/** Builds the page with Vite, loads it from this machine, and gives its text and the policy's reports. */
async function load(options, headers) {
  const box = sandbox({
    "index.html": '<p></p><script type="module" src="/main.js"></script>',
    "main.js": MAIN,
    "build.mjs": `import { build } from "vite";
      import downlevelPrivate from "babel-plugin-downlevel-private/vite";
      await build({ logLevel: "error", plugins: [downlevelPrivate(${JSON.stringify(options)})] });`,
  }).install("vite", "lru-cache");
  await box.node("build.mjs");
  for (const file of box.list("dist/assets")) expect(syntaxLeft(box.read(`dist/assets/${file}`))).toEqual([]);

  const server = createServer(({ url }, response) => {
    const isScript = url.endsWith(".js");
    response.writeHead(200, { "content-type": isScript ? "text/javascript" : "text/html", ...headers });
    response.end(box.read(isScript ? `dist${url}` : "dist/index.html"));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const browser = await chromium.launch({
    executablePath: engines.chromium,
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
  });
  try {
    const page = await browser.newPage();
    await page.addInitScript(
      "window.reports = []; addEventListener('securitypolicyviolation', (event) => reports.push(event.blockedURI));",
    );
    await page.goto(`http://127.0.0.1:${server.address().port}/`, { waitUntil: "networkidle" });
    return [await page.textContent("p"), ...(await page.evaluate("reports"))];
  } finally {
    await browser.close();
    server.close();
  }
}

const POLICY = { "content-security-policy": "script-src 'self'" };

test.each([
  ["weakmap under a content security policy", {}, POLICY, ["2"]],
  ["adaptive", { storage: "adaptive" }, {}, ["2"]],
  [
    "adaptive under a content security policy, which reports one attempt",
    { storage: "adaptive" },
    POLICY,
    ["2", "eval"],
  ],
])("a Vite build runs in Chromium: %s", async (_, options, headers, expected) => {
  expect(await load(options, headers)).toEqual(expected);
});
