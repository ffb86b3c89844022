// Safari's and Firefox's engines. They get a few fixtures wrong natively, so Node 24 is the reference here too.
const { engines } = require("../support/engines.js");
const { fixtures } = require("../support/fixtures.js");
const { hosts } = require("../support/hosts.js");
const { runInRealm } = require("../support/realms.js");
const { run, sandbox } = require("../support/sandbox.js");

/** The shells have no console of Node's kind, so all print JSON. */
const prelude = (print) => `(function (print, stringify) {
  globalThis.console = { log() {
    let line = "";
    for (let i = 0; i < arguments.length; i++) try { line += stringify(arguments[i]) + " "; } catch { line += "? "; }
    print(line);
  } };
})(${print}, JSON.stringify);`;

const suitable = fixtures.filter(
  ({ source, sourceType }) => sourceType === "script" && !/\b(gc|process|structuredClone|setTimeout)\b/.test(source),
);

/** The fixtures that the engine gets right untouched, and wrong lowered. */
const DIFFERING = {
  javaScriptCore: [],
  spiderMonkey: [],
};

describe.each(Object.keys(DIFFERING))("%s", (engine) => {
  test.each(["weakmap", "adaptive"])("runs the fixtures with storage %s", async (storage) => {
    const box = sandbox();
    const differing = [];
    let passed = 0;
    for (const { name, source } of suitable) {
      // The prelude is a script of its own, so that a fixture's directive stays one.
      const expected = await runInRealm(
        `(0, eval)(${JSON.stringify(prelude("console.log"))}); process.getBuiltinModule("vm").runInContext(${JSON.stringify(source)}, globalThis);`,
      );
      box.write("prelude.js", prelude("print"));
      const files = ["prelude.js", "input.js"].flatMap((file) => (engine === "spiderMonkey" ? ["-f", file] : [file]));
      const isRight = async (code) => {
        box.write("input.js", code);
        return (await run(engines[engine], files, { cwd: box.cwd })).stdout === expected;
      };
      if (await isRight(hosts.standalone(source, { sourceType: "script", storage }))) passed++;
      else if (await isRight(source)) differing.push(name);
    }
    expect(differing).toEqual(DIFFERING[engine]);
    expect(passed).toBeGreaterThan(130);
  });
});
