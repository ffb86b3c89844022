const { launch, serve } = require("../support/browser.js");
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

  const [server, browser] = [await serve(box.path("dist"), { headers }), await launch()];
  try {
    const page = await browser.newPage();
    await page.addInitScript(
      "window.reports = []; addEventListener('securitypolicyviolation', (event) => reports.push(event.blockedURI));",
    );
    await page.goto(server.url, { waitUntil: "networkidle" });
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
    "adaptive under a content security policy, which reports an attempt for each of two modules",
    { storage: "adaptive" },
    POLICY,
    ["2", "eval", "eval"],
  ],
  ["the same with one imported copy of the helpers", { storage: "adaptive", runtime: "import" }, POLICY, ["2", "eval"]],
])("a Vite build runs in Chromium: %s", async (_, options, headers, expected) => {
  expect(await load(options, headers)).toEqual(expected);
});

test.each(["esbuild", "vite"])(
  "transform() bundles with %s for a browser, and gives the same output there",
  async (bundler) => {
    const call = [
      "class Caf\u00e9 { #x = 1; m(o) { return o?.#x; } }",
      { filename: "a.ts", storage: "adaptive", sourceMaps: "inline" },
    ];
    const builds = {
      esbuild: `await (await import("esbuild")).build({ entryPoints: ["main.js", "index.html"], loader: { ".html": "copy" }, bundle: true, outdir: "dist" });`,
      vite: `await (await import("vite")).build({ logLevel: "error" });`,
    };
    const box = sandbox({
      "index.html": '<meta charset="utf-8"><script type="module" src="/main.js"></script>',
      "main.js": `import { transform } from "babel-plugin-downlevel-private";\nwindow.result = transform(...${JSON.stringify(call)});`,
      "build.mjs": builds[bundler],
    }).install(bundler);
    await box.node("build.mjs");
    const [server, browser] = [await serve(box.path("dist")), await launch()];
    try {
      const page = await browser.newPage();
      await page.goto(server.url);
      expect(await page.evaluate("window.result")).toEqual(require("../..").transform(...call));
    } finally {
      await browser.close();
      server.close();
    }
  },
);
