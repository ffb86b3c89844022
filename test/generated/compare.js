const { stripTypeScriptTypes } = require("node:module");
const { setImmediate } = require("node:timers/promises");
const vm = require("node:vm");
const babel = require("@babel/core");
const esbuild = require("esbuild");
const fc = require("fast-check");
const terser = require("terser");
const plugin = require("../..");
const { hosts } = require("../support/hosts.js");
const { harness } = require("./harness.js");
const { restyle } = require("./styles.js");

// Lowering changes the text of functions, which `+=` would otherwise show.
const PRELUDE = `Function.prototype.toString = () => "function";\nObject.assign(globalThis, (() => { "use strict"; return ${harness}; })()());`;
// The programs throw all the time, and nothing reads the stacks.
const prelude = new vm.Script(`Error.stackTraceLimit = 0;\n${PRELUDE}`);

/** What V8 says when an object lacks a private member, or does not have it yet. */
const WRONG_RECEIVER = /^(Cannot (read|write) private member|Receiver must be)/;

/** A whole program, fit to be a fixture. */
const asFixture = (code) => `${PRELUDE}\nsetTimeout(() => console.log(log.join("\\n")));\n${code}`;

async function logOf(code, sourceType, canCompile = true) {
  const context = vm.createContext(vm.constants.DONT_CONTEXTIFY, { codeGeneration: { strings: canCompile } });
  prelude.runInContext(context);
  const compiled = sourceType === "module" ? new vm.SourceTextModule(code, { context }) : new vm.Script(code);
  try {
    if (sourceType === "module") await compiled.link(() => compiled).then(() => compiled.evaluate());
    else compiled.runInContext(context);
  } catch (error) {
    context.log.push("ended with");
    context.caught(error);
  }
  await setImmediate();
  const hasWrongReceiver = context.messages.some((message) => WRONG_RECEIVER.test(message));
  return Object.assign(Array.from(context.log, String), { hasWrongReceiver });
}

function lower(input, { host, hasTypes, storage, classFields, publicFields }, sourceType) {
  if (!hasTypes) return hosts[host](input, { sourceType, storage, classFields, publicFields });
  const filename = "input.ts";
  if (host === "standalone")
    return stripTypeScriptTypes(hosts[host](input, { filename, sourceType, storage, classFields }));
  const presets = [["@babel/preset-typescript", { allowDeclareFields: true, onlyRemoveTypeImports: true }]];
  const plugins = [[plugin, { storage, classFields }]];
  return babel.transformSync(input, { cwd: __dirname, filename, sourceType, configFile: false, presets, plugins }).code;
}

const MINIFIERS = {
  esbuild: (code) => esbuild.transformSync(code, { minify: true, logLevel: "silent" }).code,
  terser: (code, module) => terser.minify_sync(code, { module }).code,
};

function firstDifference(native, lowered) {
  const at = [...native, undefined].findIndex((line, index) => line !== lowered[index]);
  return at < 0 ? undefined : `effect ${at} is ${lowered[at]}, natively ${native[at]}`;
}

const withoutNames = (log) => log.map((line) => line.replace(/^function .* (\d+)$/, "function $1"));

/** Whether a minifier keeps the behaviour of the program untouched. Only then is it a judge of ours. */
async function isMinifiedSoundly(minify, code, sourceType, native) {
  try {
    return !firstDifference(native, withoutNames(await logOf(minify(code, sourceType === "module"), sourceType)));
  } catch {
    return false;
  }
}

/** V8 refuses `f(a.b += 1, [c] = d)`, and Babel's printer drops the parentheses that would help, with or without us. */
function survivesBabel(code, output, sourceType) {
  if (compiles(output, sourceType)) return true;
  return compiles(babel.transformSync(code, { sourceType, configFile: false }).code, sourceType);
}

function compiles(code, sourceType) {
  try {
    return Boolean(sourceType === "module" ? new vm.SourceTextModule(code) : new vm.Script(code));
  } catch {
    return false;
  }
}

/** The program as it is run natively, and as it is given to the lowering. */
function textsOf({ code, sourceType, isOrderly }, setup) {
  if (isOrderly) return restyle(`${code}\nexerciseInOrder(make);\n`, sourceType, setup);
  // Symbol storage shows its key to a proxy's traps, by design.
  return restyle(`${code}\nexercise(make, ${setup.storage !== "symbol"});\n`, sourceType, setup);
}

/** Throws if the program behaves differently once lowered. Gives whether its minifier, if any, had a say. */
async function compare(program, setup) {
  const { sourceType } = program;
  const { code, input } = textsOf(program, setup);
  const output = lower(input, setup, sourceType);
  if (setup.host === "babel") fc.pre(survivesBabel(code, output, sourceType));
  const canCompile = !setup.refusesFunction || Boolean(setup.minifier);
  const native = await logOf(code, sourceType, canCompile);
  // The first is a limit of that storage. With the second, the program would test the WeakMap instead.
  if (setup.storage === "property") fc.pre(!native.hasWrongReceiver && !output.includes("WeakMap"));
  let difference = firstDifference(native, await logOf(output, sourceType, canCompile));
  // Babel's printer decides about comments in its own host, and types take theirs with them.
  if (setup.host === "standalone" && !setup.hasTypes) {
    const comments = (text) => (text.match(/\/[/*]c\d+c/g) ?? []).sort().join();
    if (comments(output) !== comments(input)) difference ??= "a comment is lost or doubled";
  }
  const minify = MINIFIERS[setup.minifier];
  const isJudged = minify && (await isMinifiedSoundly(minify, code, sourceType, withoutNames(native)));
  if (isJudged) {
    const minified = await logOf(minify(output, sourceType === "module"), sourceType);
    difference ??= firstDifference(withoutNames(native), withoutNames(minified));
  }
  if (difference) throw new Error(`${JSON.stringify(setup)}: ${difference}`);
  return Boolean(isJudged);
}

module.exports = { asFixture, compare, textsOf };
