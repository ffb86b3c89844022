// Runs one Test262 test in a fresh realm.
const { readFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const vm = require("node:vm");

const harnessScripts = new Map();

function harnessScript(root, name) {
  if (!harnessScripts.has(name))
    harnessScripts.set(name, new vm.Script(readFileSync(join(root, "harness", name), "utf8")));
  return harnessScripts.get(name);
}

function createRealm(print) {
  const context = vm.createContext({ print });
  context.$262 = {
    global: vm.runInContext("this", context),
    createRealm: () => createRealm(print).$262,
    evalScript: (code) => vm.runInContext(code, context),
  };
  return context;
}

async function runModule(module, path, context) {
  const loaded = new Map([[path, module]]);
  await module.link((specifier) => {
    const file = join(dirname(path), specifier);
    if (!loaded.has(file)) loaded.set(file, new vm.SourceTextModule(readFileSync(file, "utf8"), { context }));
    return loaded.get(file);
  });
  await module.evaluate();
}

/** Gives why the code fails the test, or nothing if it passes. `prelude` is a script to run first. */
async function execute(code, { root, path, flags, includes, negative }, prelude) {
  const printed = [];
  const context = createRealm((line) => printed.push(String(line)));
  const harness = flags.has("raw")
    ? []
    : ["assert.js", "sta.js", ...(flags.has("async") ? ["doneprintHandle.js"] : []), ...includes];
  for (const name of harness) harnessScript(root, name).runInContext(context);
  prelude?.runInContext(context);
  let phase = "parse";
  try {
    const compiled = flags.has("module") ? new vm.SourceTextModule(code, { context }) : new vm.Script(code);
    phase = "run";
    if (flags.has("module")) await runModule(compiled, path, context);
    else compiled.runInContext(context, { timeout: 10_000 });
  } catch (error) {
    const isExpected =
      negative?.type === error?.constructor?.name && (negative?.phase === "parse") === (phase === "parse");
    return negative && isExpected ? undefined : String(error);
  }
  if (negative) return `no ${negative.type} was thrown`;
  if (!flags.has("async")) return undefined;
  await new Promise(setImmediate);
  return printed.join() === "Test262:AsyncTestComplete" ? undefined : printed.join() || "$DONE was never called";
}

module.exports = { execute };
