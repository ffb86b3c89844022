// Prints the mean time of one run of a workload once it is warm, garbage collection included. Node 10 runs this too.
// biome-ignore-all lint/style/useNodejsImportProtocol: Node 10 has no `node:` names
const { performance } = require("perf_hooks");
const { pathToFileURL } = require("url");

const WARM_UP_MS = 300;
const [file, seconds] = process.argv.slice(2);

async function repeat(run, duration) {
  const [start, usedBefore] = [performance.now(), process.cpuUsage()];
  let [runs, result] = [0, undefined];
  for (; runs < 3 || performance.now() - start < duration; runs++) result = await run();
  const { user, system } = process.cpuUsage(usedBefore);
  return { time: (performance.now() - start) / runs, cpu: (user + system) / 1000 / runs, result };
}

async function main() {
  const { run } = file.endsWith(".mjs") ? await import(pathToFileURL(file)) : require(file);
  await repeat(run, WARM_UP_MS);
  console.log(JSON.stringify(await repeat(run, seconds * 1000)));
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});
