const { join } = require("node:path");
const { run } = require("./support/sandbox.js");

test("generated programs behave the same native and lowered", async () => {
  const { stdout } = await run(process.execPath, [join(__dirname, "generated/run.js"), "1000", "1"]);
  expect(stdout).toBe("1000 passed, 0 failed\n");
});
