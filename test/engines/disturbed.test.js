const { join } = require("node:path");
const { run } = require("../support/sandbox.js");

test("disturbed code is lowered to the same program, through both hosts", async () => {
  const { stdout } = await run(process.execPath, [join(__dirname, "../disturbed/run.js"), "100", "1"]);
  const [, passed, skipped] = /^(\d+) passed, (\d+) skipped, 0 failed\n$/.exec(stdout) ?? [stdout];
  expect({ stdout, mostAreJudged: passed > 20 * skipped }).toEqual({ stdout, mostAreJudged: true });
});
