// Installs what test/engines runs: its packages from npm, and several versions of Node from conda-forge.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const cwd = fileURLToPath(new URL("../test/engines", import.meta.url));

function run(program, ...values) {
  const { error, status } = spawnSync(program, values, { cwd, stdio: "inherit" });
  if (error) console.error(`setup:engines needs \`${program}\` on the PATH: ${error.message}`);
  if (status !== 0) process.exit(1);
}

run("npm", "ci", "--no-bin-links");
run("npm", "ci", "--prefix", "babel8");
for (const version of ["10", "14.18", "16", "24"]) {
  const folder = `${cwd}/node_modules/.node${Number.parseInt(version, 10)}`;
  run("micromamba", "create", "-qy", "-p", folder, "--override-channels", "-c", "conda-forge", `nodejs=${version}`);
}
