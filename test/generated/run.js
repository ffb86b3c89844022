// npm run fuzz -- [programs] [seed]
// Generated programs must give the same values, order of effects and error types, native and lowered.
const { spawnSync } = require("node:child_process");
const { mkdtempSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const fc = require("fast-check");
const { reference } = require("../support/engines.js");
const { asFixture, createComparer } = require("./compare.js");
const { program } = require("./programs.js");
const { walk } = require("./walks.js");

const SETUPS = ["standalone", "babel"].flatMap((host) =>
  ["weakmap", "adaptive"].flatMap((storage) => ["auto", "all"].map((classFields) => ({ host, storage, classFields }))),
);

function main([numRuns = 1000, seed = 1]) {
  const compare = createComparer();
  let count = 0;
  const property = fc.property(fc.oneof(program, walk), fc.constantFrom(...SETUPS), (source, setup) => {
    if (++count % 1000 === 0) console.error(`${count} of ${numRuns}`);
    compare(source, setup);
  });
  const result = fc.check(property, { numRuns, seed, unbiased: true });
  if (result.failed) {
    const file = join(mkdtempSync(join(tmpdir(), "generated-")), "input.js");
    writeFileSync(file, asFixture(result.counterexample[0]));
    console.log(
      `${result.counterexample[0]}\n\n${result.errorInstance.stack}\n\nSeed ${seed}. To keep it as a fixture: ${file}`,
    );
  }
  console.log(`${result.numRuns - Number(result.failed)} passed, ${Number(result.failed)} failed`);
  return Number(result.failed);
}

if (Number.parseInt(process.versions.node, 10) === reference.major)
  process.exitCode = main(process.argv.slice(2).map(Number));
else process.exitCode = spawnSync(reference.path, process.argv.slice(1), { stdio: "inherit" }).status ?? 1;
