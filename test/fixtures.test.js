// To add a test, add fixtures/<topic>/<name>/input.js. UPDATE=1 rewrites output.js and stdout.txt.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { reference } = require("./support/engines.js");
const { fixtures } = require("./support/fixtures.js");
const { hosts, syntaxLeft } = require("./support/hosts.js");
const { runInRealm } = require("./support/realms.js");

function expectFile(path, actual) {
  if (process.env.UPDATE || (!existsSync(path) && !process.env.CI)) writeFileSync(path, actual);
  expect(actual).toBe(readFileSync(path, "utf8"));
}

test.concurrent.each(fixtures)("$name", async (fixture) => {
  const { source, filename, sourceType, path, nativeFrom = 0 } = fixture;
  // An engine that gets a fixture wrong is no reference for it, so there the recorded output stands alone.
  if (reference.major >= nativeFrom) expectFile(path("stdout.txt"), await runInRealm(source, fixture));
  const expected = readFileSync(path("stdout.txt"), "utf8");
  expect(expected).not.toBe("");

  for (const [host, lower] of Object.entries(hosts)) {
    for (const storage of ["weakmap", "adaptive"]) {
      const code = lower(source, { filename, sourceType, storage });
      expect(syntaxLeft(code, { sourceType })).toEqual([]);
      expect({ host, storage, stdout: await runInRealm(code, fixture) }).toEqual({
        host,
        storage,
        stdout: expected,
      });
    }
  }
  // Imported helpers keep the snapshot to what is the fixture's own.
  expectFile(
    path(filename.replace("input", "output")),
    hosts.standalone(source, { filename, sourceType, runtime: "import" }),
  );
});
