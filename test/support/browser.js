const { once } = require("node:events");
const { existsSync, readFileSync } = require("node:fs");
const { createServer } = require("node:http");
const { extname, join } = require("node:path");
const { chromium, firefox } = require("../engines/node_modules/playwright-core");
const { engines } = require("./engines.js");

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

const launch = (args = []) =>
  chromium.launch({
    executablePath: engines.chromium,
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", ...args],
  });

/**
 * Playwright drives a stock Firefox by WebDriver BiDi. Its version is pinned: 1.66 sends a command that the ESR lacks.
 * This Firefox can look up no name, so it reaches only this machine.
 */
const launchFirefox = () =>
  firefox.launch({
    channel: "moz-firefox",
    executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr",
    firefoxUserPrefs: {
      "network.dns.disabled": true,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
    },
  });

/**
 * A static host on this machine, with the folder under `base`. It lists the paths that were asked for.
 * Its `before`, if a test sets one, is awaited for each path, and can give a status to fail with.
 */
async function serve(folder, { base = "/", headers } = {}) {
  const requests = [];
  const server = createServer(async ({ url }, response) => {
    requests.push(url);
    const failure = await host.before?.(url);
    if (failure) return response.writeHead(failure).end();
    const file = join(folder, url.slice(base.length) || "index.html");
    const isFound = url.startsWith(base) && existsSync(file);
    response.writeHead(isFound ? 200 : 404, { "content-type": TYPES[extname(file)] ?? "text/plain", ...headers });
    response.end(isFound ? readFileSync(file) : "");
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const host = { url: `http://127.0.0.1:${server.address().port}${base}`, requests, close: () => server.close() };
  return host;
}

module.exports = { launch, launchFirefox, serve };
