// Code that earlier releases lowered with `runtime: "import"` must go on working. Never regenerate these files.
const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { ROOT, sandbox } = require("./support/sandbox.js");

const FOLDER = join(ROOT, "fixtures/released");

test.each(readdirSync(FOLDER))("%s runs on today's helpers", async (name) => {
  const box = sandbox({ [name]: readFileSync(join(FOLDER, name)) }).install();
  expect(await box.node(name)).toBe("5,false,2,3,TypeError,named 5 6\n");
});
