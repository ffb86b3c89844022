// npm run conformance -- <Test262 folder> [part of a path] [--property]
// Every class test that the engine passes untouched must pass lowered, but for those in a list of expected failures.
const { spawnSync } = require("node:child_process");
const { existsSync, readFileSync } = require("node:fs");
const { join, resolve } = require("node:path");
const vm = require("node:vm");
const { reference } = require("../support/engines.js");
const { hosts, syntaxLeft } = require("../support/hosts.js");
const { execute } = require("./execute.js");
const { readTests, variantsOf } = require("./tests.js");

const isProperty = process.argv.includes("--property");
const STORAGES = isProperty ? ["property"] : ["weakmap", "adaptive"];
const LISTS = ["expected-failures.txt", ...(isProperty ? ["expected-failures-property.txt"] : [])];
const SETUPS = Object.keys(hosts).flatMap((host) => STORAGES.map((storage) => ({ host, storage })));

async function failureWhenLowered(test, source, { host, storage }, classFields) {
  const sourceType = test.flags.has("module") ? "module" : "script";
  let code;
  try {
    code = hosts[host](source, { sourceType, storage, classFields });
  } catch (error) {
    return test.negative?.phase === "parse" && error instanceof SyntaxError ? undefined : `refused: ${error.message}`;
  }
  // A file with nothing to lower is passed on as it is, and the engine refuses it.
  if (test.negative?.phase === "parse")
    return code === source && !/#[\w\\]/.test(code.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, "")) ? undefined : "accepted";
  const left = syntaxLeft(code, { sourceType, fields: classFields === "all" });
  return left.length ? `${left[0]} is left` : execute(code, test);
}

/** Gives the first failure of each set-up, or "skipped" if the engine itself fails. */
async function outcomeOf(test) {
  const variants = variantsOf(test);
  for (const source of variants) if (await execute(source, test)) return "skipped";
  const failures = [];
  for (const setup of SETUPS) {
    let failure;
    for (const source of variants) {
      for (const classFields of test.modes) failure ??= await failureWhenLowered(test, source, setup, classFields);
    }
    if (failure) failures.push(`${setup.host}, ${setup.storage}: ${failure.split("\n")[0]}`);
  }
  return failures;
}

function readExpectedFailures() {
  const lines = LISTS.flatMap((list) => readFileSync(join(__dirname, list), "utf8").split("\n"));
  return new Set(lines.filter((line) => line && !line.startsWith("#")).map((line) => line.split(" ")[0]));
}

async function main([folder, filter = ""]) {
  const root = resolve(process.env.INIT_CWD ?? ".", folder ?? "");
  if (!folder || !existsSync(join(root, "harness"))) {
    console.error("Usage: npm run conformance -- <Test262 folder> [part of a path] [--property]");
    return 2;
  }
  // Tests reject promises on purpose, and the Babel host warns of their direct evals.
  process.on("unhandledRejection", () => {});
  console.warn = () => {};
  const tests = readTests(root, filter);
  const expected = readExpectedFailures();
  const counts = { passed: 0, failed: 0, listed: 0, skipped: 0 };
  for (const [index, test] of tests.entries()) {
    if (index % 250 === 0) console.error(`${index} of ${tests.length}`);
    const failures = await outcomeOf(test);
    if (failures === "skipped") counts.skipped++;
    else if (failures.length === (expected.has(test.name) ? SETUPS.length : 0))
      counts[failures.length ? "listed" : "passed"]++;
    else {
      counts.failed++;
      console.log(`FAIL ${test.name}: ${expected.has(test.name) ? "is listed as a failure, but passes" : failures[0]}`);
    }
  }
  console.log(`Node ${process.versions.node}, both hosts, storage ${STORAGES.join(" and ")}.`);
  console.log(`${counts.listed} listed failures; ${counts.skipped} tests that the engine fails untouched.`);
  console.log(`${counts.passed} passed, ${counts.failed} failed, ${counts.listed + counts.skipped} skipped`);
  return counts.failed || !counts.passed ? 1 : 0;
}

if (vm.SourceTextModule) {
  main(process.argv.slice(2).filter((argument) => argument !== "--property")).then((code) => process.exit(code));
} else {
  const flags = ["--experimental-vm-modules", "--no-warnings"];
  process.exitCode = spawnSync(reference.path, [...flags, ...process.argv.slice(1)], { stdio: "inherit" }).status ?? 1;
}
