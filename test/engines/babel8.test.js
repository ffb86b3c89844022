const { join } = require("node:path");
const { compile, testScenarios } = require("../support/babel-scenarios.js");
const { engines } = require("../support/engines.js");
const { fixtures, runFixture } = require("../support/fixtures.js");
const { readFileSync } = require("node:fs");

const installation = { node: engines.node24, cwd: join(__dirname, "babel8") };

testScenarios(8, installation);

test("Babel 8 lowers every fixture", async () => {
  const results = await compile(
    fixtures.map(({ source, sourceType }) => ({ source, sourceType })),
    installation,
  );
  for (const [index, fixture] of fixtures.entries()) {
    const { code, error } = results[index];
    const stdout = error ?? (await runFixture(fixture, code, engines.node24));
    expect({ name: fixture.name, stdout }).toEqual({
      name: fixture.name,
      stdout: readFileSync(fixture.path("stdout.txt"), "utf8"),
    });
  }
});
