// npm run fuzz -- [programs] [seed] [property]
// Generated programs must give the same values, order of effects and error types, native and lowered.
const { spawnSync } = require("node:child_process");
const { mkdtempSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const vm = require("node:vm");
const fc = require("fast-check");
const { reference } = require("../support/engines.js");
const { pick, weighted } = require("./grammar.js");

const sometimes = (odds, value, otherwise) => fc.oneof(weighted(odds - 1, pick(otherwise)), weighted(1, value));

const choices = {
  host: sometimes(3, pick("babel"), "standalone"),
  storage: pick("weakmap", "adaptive", "symbol"),
  classFields: pick("auto", "all"),
  styles: pick(
    [],
    [],
    ["commented"],
    ["withoutSemicolons"],
    ["withoutSemicolons", "commented"],
    ["renamed"],
    ["packed"],
  ),
  refusesFunction: sometimes(5, pick(true), false),
  hasTypes: sometimes(6, pick(true), false),
  minifier: sometimes(12, pick("esbuild", "esbuild", "terser"), undefined),
  seed: fc.noShrink(fc.nat()),
};

/** The programs and the set-ups. `"property"` has programs of its own, since it is exact on fewer. */
function drawsFor(kind) {
  if (kind === "property") {
    const setup = fc.record({ ...choices, storage: pick("property"), publicFields: pick("define", "assign") });
    return [require("./orderly.js").orderly, setup];
  }
  if (kind) throw new Error(`The third argument can only be "property", not "${kind}".`);
  const programs = fc.oneof(weighted(2, require("./programs.js").program), weighted(1, require("./walks.js").walk));
  return [programs, fc.record(choices)];
}

async function main(numRuns, seed, kind) {
  const { asFixture, compare, textsOf } = require("./compare.js");
  // Programs leave promises rejected, and the Babel host warns of their direct evals.
  process.on("unhandledRejection", () => {});
  console.warn = () => {};
  let [count, minified] = [0, 0];
  const property = fc.asyncProperty(...drawsFor(kind), async (program, chosen) => {
    minified += await compare(program, chosen);
    if (++count % 1000 === 0) console.error(`${count} of ${numRuns}`);
  });
  const result = await fc.check(property, {
    numRuns,
    seed,
    unbiased: true,
    endOnFailure: Boolean(process.env.NO_SHRINK),
  });
  if (result.failed) {
    const [program, chosen] = result.counterexample;
    const { code, input } = textsOf(program, chosen);
    const file = join(
      mkdtempSync(join(tmpdir(), "generated-")),
      program.sourceType === "module" ? "input.mjs" : "input.js",
    );
    writeFileSync(file, asFixture(code));
    console.log(`${input}\n\n${result.errorInstance.stack}\n\nSeed ${seed}. To keep it as a fixture: ${file}`);
  }
  console.error(`${minified} were also run through a minifier. ${result.numSkips} more were drawn and left out.`);
  console.log(`${result.numRuns - Number(result.failed)} passed, ${Number(result.failed)} failed`);
  return Number(result.failed);
}

if (vm.SourceTextModule) {
  const [numRuns = 1000, seed = 1, kind] = process.argv.slice(2);
  main(Number(numRuns), Number(seed), kind).then((code) => process.exit(code));
} else {
  const flags = ["--experimental-vm-modules", "--no-warnings", "--max-semi-space-size=64"];
  process.exitCode = spawnSync(reference.path, [...flags, ...process.argv.slice(1)], { stdio: "inherit" }).status ?? 1;
}
