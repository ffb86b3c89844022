const { once } = require("node:events");
const { existsSync, readFileSync } = require("node:fs");
const { createServer } = require("node:http");
const { extname, join } = require("node:path");
const { chromium } = require("../engines/node_modules/playwright-core");
const { engines } = require("./engines.js");

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

const launch = () =>
  chromium.launch({
    executablePath: engines.chromium,
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
  });

/** A static host on this machine, with the folder under `base`. It lists the paths that were asked for. */
async function serve(folder, { base = "/", headers } = {}) {
  const requests = [];
  const server = createServer(({ url }, response) => {
    requests.push(url);
    const file = join(folder, url.slice(base.length) || "index.html");
    const isFound = url.startsWith(base) && existsSync(file);
    response.writeHead(isFound ? 200 : 404, { "content-type": TYPES[extname(file)] ?? "text/plain", ...headers });
    response.end(isFound ? readFileSync(file) : "");
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return { url: `http://127.0.0.1:${server.address().port}${base}`, requests, close: () => server.close() };
}

module.exports = { launch, serve };
