// These need Node 24 as their reference: Node 20 crashes on some of the untouched programs.
const { join } = require("node:path");
const { run } = require("../support/sandbox.js");

test("generated programs behave the same native and lowered", async () => {
  const { stdout } = await run(process.execPath, [join(__dirname, "../generated/run.js"), "2000", "1"]);
  expect(stdout).toBe("2000 passed, 0 failed\n");
});
