const { spawn } = require("node:child_process");
const { existsSync, rmSync, statSync } = require("node:fs");
const { setTimeout } = require("node:timers/promises");
const { CLI, sandbox } = require("../support/sandbox.js");
const { BAD, BOX } = require("./samples.js");

test("--watch rebuilds what changed, and outlives errors and deleted files", async () => {
  const box = sandbox({ "src/a.js": BOX, "src/b.js": BOX, "src/gone.js": BOX });
  const child = spawn(process.execPath, [CLI, "transpile", "src", "-d", "src/out", "--watch"], { cwd: box.cwd });
  let log = "";
  child.stderr.on("data", (chunk) => {
    log += chunk;
  });
  const until = async (holds) => {
    for (let tries = 0; !holds(); tries++) {
      if (tries > 1500) throw new Error(`Still waiting for ${holds}:\n${log}`);
      await setTimeout(20);
    }
  };
  try {
    await until(() => log.includes("Watching"));
    const untouched = statSync(box.path("src/out/b.js")).ino;
    box.write("src/a.js", BAD);
    await until(() => log.includes("src/a.js:2:14"));
    rmSync(box.path("src/gone.js"));
    box.write("src/a.js", BOX.replace("1", "42"));
    box.write("src/new/c.js", BOX);
    await until(() => box.read("src/out/a.js").includes("42") && existsSync(box.path("src/out/new/c.js")));
    expect([statSync(box.path("src/out/b.js")).ino, child.exitCode, existsSync(box.path("src/out/out"))]).toEqual([
      untouched,
      null,
      false,
    ]);
  } finally {
    child.kill();
  }
});
