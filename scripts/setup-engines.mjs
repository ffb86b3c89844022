// Installs what test/engines runs: its packages from npm, and several versions of Node from conda-forge.
import { fileURLToPath } from "node:url";
import { setupRunner } from "./setup-runner.mjs";

const cwd = fileURLToPath(new URL("../test/engines", import.meta.url));
const run = setupRunner("setup:engines", cwd);

run("npm", "ci", "--no-bin-links");
run("npm", "ci", "--prefix", "babel8");
run("npm", "ci", "--prefix", "webpack4", "--ignore-scripts");
const NODES = {
  8: ["nodejs=8"],
  10: ["nodejs=10"],
  12: ["nodejs=12"],
  // It has private fields and `?.`, but not `o?.#x`.
  14.4: ["nodejs=14.4"],
  14: ["nodejs=14.18"],
  // As in Node's own builds of 16. With OpenSSL 3, webpack 4 cannot hash.
  16: ["nodejs=16", "openssl=1.1.1"],
  24: ["nodejs=24"],
};
for (const [major, packages] of Object.entries(NODES)) {
  const folder = `${cwd}/node_modules/.node${major}`;
  run("micromamba", "create", "-qy", "-p", folder, "--override-channels", "-c", "conda-forge", ...packages);
}
