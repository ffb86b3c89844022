// A quick draw of builds, each compared with the same build without the plugin. `npm run fuzz:builds` draws more.
const { join } = require("node:path");
const { runTool } = require("./project.js");

test("70 drawn builds differ in private syntax alone", async () => {
  const { stdout, stderr } = await runTool(
    "node",
    [join(__dirname, "../builds/run.mjs"), "70", "1"],
    __dirname,
    500_000,
  );
  expect([stdout.split("\n")[0], stderr]).toEqual(["70 same, 0 different, 0 fail without the plugin", ""]);
});
