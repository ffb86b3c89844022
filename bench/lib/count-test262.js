// Counts the tests that each tool's output passes. A test of an early error passes if the tool or the engine refuses it.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import esbuild from "esbuild";
import { transformSync as oxc } from "oxc-transform";
import { execute } from "../../test/conformance/execute.js";
import { readTests, variantsOf } from "../../test/conformance/tests.js";
import { mapValues, ROOT } from "./report.js";
import { ours, peers } from "./tools.js";

/** A test's realm cannot import, so there oxc finds its helpers in a global. */
function oxcHelpers() {
  const names = readdirSync(join(ROOT, "node_modules/@oxc-project/runtime/src/helpers/esm"))
    .filter((file) => /^(class|assert|check|define|to|super|readOnly|writeOnly|typeof).*\.js$/.test(file))
    .map((file) => file.slice(0, -".js".length));
  const contents = names
    .map((name) => `export { default as ${name} } from "@oxc-project/runtime/helpers/${name}";`)
    .join("\n");
  const options = { stdin: { contents, resolveDir: ROOT }, bundle: true, write: false, globalName: "babelHelpers" };
  return new Script(esbuild.buildSync(options).outputFiles[0].text);
}

const preludes = { oxc: oxcHelpers() };
const tools = {
  ours: ours({ classFields: "all" }),
  ...peers,
  oxc: (code) =>
    oxc("input.js", code, { target: "es2021", sourceType: "unambiguous", helpers: { mode: "External" } }).code || code,
};

async function passes(test, tool, prelude) {
  for (const source of variantsOf(test)) {
    let code;
    try {
      code = tool(source);
    } catch {
      if (test.negative?.phase === "parse") continue;
      return false;
    }
    if (await execute(code, test, prelude)) return false;
  }
  return true;
}

process.on("unhandledRejection", () => {});
const passed = mapValues(tools, () => 0);
let total = 0;
for (const test of readTests(process.argv[2])) {
  if (!(await passes(test, (code) => code))) continue;
  total++;
  for (const [name, tool] of Object.entries(tools)) passed[name] += await passes(test, tool, preludes[name]);
}
console.log(JSON.stringify({ total, passed }));
