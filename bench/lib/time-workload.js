// Prints the mean time of one run of a workload once it is warm, garbage collection included.
import { pathToFileURL } from "node:url";

const WARM_UP_MS = 300;
const [file, seconds] = process.argv.slice(2);
const { run } = await import(pathToFileURL(file));

async function repeat(duration) {
  const start = performance.now();
  let [runs, result] = [0, undefined];
  for (; runs < 3 || performance.now() - start < duration; runs++) result = await run();
  return { time: (performance.now() - start) / runs, result };
}

await repeat(WARM_UP_MS);
console.log(JSON.stringify(await repeat(seconds * 1000)));
