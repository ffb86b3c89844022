const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { ROOT, sandbox } = require("../support/sandbox.js");

test("the README's before and after is what the command prints", async () => {
  const readme = readFileSync(join(ROOT, "README.md"), "utf8");
  const [before, after] = [...readme.matchAll(/```js\n([^`]*)```/g)].map((match) => match[1]);
  expect((await sandbox().cli("transpile", { input: before })).stdout).toContain(after);
});
