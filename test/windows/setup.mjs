// Installs what test/windows runs under Wine: Node for Windows from conda-forge, and Rollup.
import { fileURLToPath } from "node:url";
import { setupRunner } from "../../scripts/setup-runner.mjs";

const cwd = fileURLToPath(new URL(".", import.meta.url));
const run = setupRunner("setup:windows", cwd);

run("wine", "--version");
run("npm", "ci", "--ignore-scripts", "--no-bin-links");
const channel = ["--override-channels", "-c", "conda-forge", "--platform", "win-64"];
run("micromamba", "create", "-qy", "-p", `${cwd}node_modules/.node`, ...channel, "nodejs=20");
