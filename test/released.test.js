// Code that earlier releases lowered with `runtime: "import"` must go on working. Never regenerate these files.
const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { ROOT, sandbox } = require("./support/sandbox.js");

const FOLDER = join(ROOT, "fixtures/released");

/** By the commit of the release. */
const PRINTS = {
  "9e1966d": "5,false,2,3,TypeError,named 5 6\n",
  a45dc61: "5,false,2,3,TypeError,named 5 6 7 8 9 Open\n",
  "8548a60": "5,false,2,3,TypeError,named 5 6 7 8 9 Open 24 TypeError 11\n",
};

test.each(readdirSync(FOLDER))("%s runs on today's helpers", async (name) => {
  const box = sandbox({ [name]: readFileSync(join(FOLDER, name)) }).install();
  expect(await box.node(name)).toBe(PRINTS[name.split("-")[0]]);
});
