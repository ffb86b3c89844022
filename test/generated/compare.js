const vm = require("node:vm");
const { hosts } = require("../support/hosts.js");
const { harness } = require("./harness.js");

// Lowering changes the text of functions, which `+=` would otherwise show.
const PRELUDE = `Function.prototype.toString = () => "function";\nconst harness = (() => { "use strict"; return ${harness}; })();`;

/** The generated class as a script, which prints its log. */
function asScript(program) {
  return `report(harness((world) => {
const { show, record, caught, tick, note, attempt, spy, stamp, leak, toss, later, raise, who, watcher, items, drive, Parent } = world;
${program.replace(/\bleaked\b/g, "world.leaked")}
return make;
}));
`;
}

/** A whole program, fit to be a fixture. */
function asFixture(program) {
  return `${PRELUDE}\nconst report = (log) => console.log(log.join("\\n"));\n${asScript(program)}`;
}

function createComparer() {
  let log;
  const context = vm.createContext({
    report(lines) {
      log = lines.join("\n");
    },
  });
  vm.runInContext(PRELUDE, context);
  const run = (code) => {
    vm.runInContext(code, context);
    return log;
  };
  /** Throws if the program behaves differently once lowered. */
  return (program, { host, ...options }) => {
    const script = asScript(program);
    const native = run(script).split("\n");
    const lowered = run(hosts[host](script, { sourceType: "script", ...options })).split("\n");
    const at = [...native, undefined].findIndex((line, index) => line !== lowered[index]);
    if (at >= 0)
      throw new Error(`${host} ${JSON.stringify(options)}: effect ${at} is ${lowered[at]}, natively ${native[at]}`);
  };
}

module.exports = { asFixture, createComparer };
