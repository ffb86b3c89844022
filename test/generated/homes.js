// The places where the class under test can stand. Each gives a function `make` that the harness calls.
const fc = require("fast-check");
const { either, pick, text, weighted } = require("./grammar.js");

// `CLASS(name)` stands for the class. The code in it calls it C, whatever that means there.
const binding = either(
  "CLASS(C)",
  "CLASS(C)",
  text`${pick("const", "let", "var")} C = ${pick("CLASS()", "CLASS()", "(CLASS())", "CLASS(C)", "CLASS(Inner)")};`,
  text`${pick("const", "var")} before = note("before"), C = CLASS()${pick("", ', after = note("after", spy())')};`,
  text`let C; ${pick("C = CLASS();", "C ??= CLASS();", "(C) = CLASS();", "[C = CLASS()] = [];")}`,
  text`const C = ${pick("{ Named: CLASS() }.Named", '{ [note("key", "k")]: CLASS() }.k', "(0, CLASS())")};`,
);

/** Code that can see the variable while the statics run, or that takes it away from the class. */
const before = pick("", "", "", "peek = () => C;", "peek = hoisted; function hoisted() { return C; }");
const after = either(
  "",
  "",
  pick(
    "attempt(() => { C = null; });",
    "try { for (C of [class Other {}]); } catch {}",
    'attempt(() => record(eval("typeof _private")));',
  ),
  // A line break that strayed from the class above to this `return` would end it.
  "record(typeof (function () { return class { #later; }; })());",
);
const declared = text`${before} ${binding} const Made = C; ${after}`;

const inFunction = text`function make() {
${pick("", "", '"use strict";')} let a = leaked, b = null;
${either(
  "return CLASS(C);",
  "return CLASS(C);",
  text`${declared} return Made;`,
  text`${declared} return Made;`,
  text`switch (1) { case 1: ${declared} return Made; }`,
  text`let first; for (let turn = 0; turn < 2; turn++) { ${declared} first ??= Made; } return first;`,
)}
}`;

// Only sloppy code can have this name.
const sloppy = pick("function make() { let a = leaked, b = null, C; var package = CLASS(); return C = package; }");

const atTop = text`let a = leaked, b = null;
${declared}
function make() { return Made; }`;

const exported = text`let a = leaked, b = null;
${before}
${pick("export CLASS(C)", "export default CLASS(C)", "export const C = CLASS();", 'export default CLASS()\nimport C from "self";')}
const make = () => C;`;

const reassigned = text`let a = leaked, b = null;
${before} CLASS(C)
const Made = C, make = () => Made;
${pick("export default C = class Other {};", "for (C of [class Other {}]);", "C = class Other {};", "export const other = (C = class Other {});")}`;

/** A script with no name of its own, whose helpers cannot stand at its top level. */
const unnamed = text`var a = leaked, b = null;
${either(
  text`var C = ${pick("CLASS()", "CLASS(C)")}; function make() { return C; }`,
  text`var make = (function () { ${declared} return () => Made; })();`,
  text`var make; if (true) { ${declared} make = () => Made; }`,
  "var make = () => CLASS(C);",
)}`;

const home = fc.oneof(
  weighted(5, fc.record({ code: inFunction, sourceType: pick("script", "script", "module") })),
  weighted(2, fc.record({ code: atTop, sourceType: pick("script", "module") })),
  weighted(2, fc.record({ code: either(exported, reassigned), sourceType: pick("module") })),
  weighted(1, fc.record({ code: either(unnamed, unnamed, sloppy), sourceType: pick("script") })),
);

/** Puts what follows `class` and its name into a home. */
function atHome({ code, sourceType }, rest) {
  return { sourceType, code: code.replace(/CLASS\((\w*)\)/, (_, name) => `class ${name} ${rest}`) };
}

module.exports = { atHome, home };
