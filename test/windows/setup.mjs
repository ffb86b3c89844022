// Installs what test/windows runs under Wine: Node for Windows from conda-forge, and Rollup.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const cwd = fileURLToPath(new URL(".", import.meta.url));

function run(program, ...values) {
  const { error, status } = spawnSync(program, values, { cwd, stdio: "inherit" });
  if (error) console.error(`setup:windows needs \`${program}\` on the PATH: ${error.message}`);
  if (status !== 0) process.exit(1);
}

run("wine", "--version");
run("npm", "ci", "--ignore-scripts", "--no-bin-links");
const channel = ["--override-channels", "-c", "conda-forge", "--platform", "win-64"];
run("micromamba", "create", "-qy", "-p", `${cwd}node_modules/.node`, ...channel, "nodejs=20");
