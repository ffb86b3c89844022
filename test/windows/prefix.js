// Wine's own folder, which holds its drives. It links to the root of the disk, so it lies outside the checkout.
const { createHash } = require("node:crypto");
const { tmpdir } = require("node:os");
const { join } = require("node:path");

const PREFIX = join(
  tmpdir(),
  `downlevel-private-wine-${createHash("sha1").update(__dirname).digest("hex").slice(0, 8)}`,
);
const NODE = join(__dirname, "node_modules/.node/node.exe");
// The overrides keep Wine from offering to download its .NET and its browser.
const ENV = { ...process.env, WINEPREFIX: PREFIX, WINEDEBUG: "-all", WINEDLLOVERRIDES: "mscoree,mshtml=" };

module.exports = { ENV, NODE, PREFIX };
