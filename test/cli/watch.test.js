const { spawn } = require("node:child_process");
const { existsSync, renameSync, rmSync, statSync } = require("node:fs");
const { setTimeout } = require("node:timers/promises");
const { CLI, sandbox } = require("../support/sandbox.js");
const { BAD, BOX } = require("./samples.js");

const boxOf = (word) => BOX.replace("1", JSON.stringify(word));

/** Without the timer that looks for changes, so that only events can pass a test. */
const EVENTS_ONLY = "const real = setTimeout; setTimeout = (run, ms) => real(run, ms >= 1000 ? 1e9 : ms);";
const NO_EVENTS = 'require("fs").watch = () => { throw new Error("ENOSPC"); };';

async function whileWatching(box, args, setUp, steps) {
  const preload = sandbox({ "set-up.cjs": setUp }).path("set-up.cjs");
  const child = spawn(process.execPath, ["-r", preload, CLI, "transpile", ...args.split(" "), "--watch"], {
    cwd: box.cwd,
  });
  let log = "";
  child.stderr.on("data", (chunk) => {
    log += chunk;
  });
  const until = async (holds) => {
    for (let tries = 0; !holds(log); tries++) {
      if (tries > 1500 || child.exitCode !== null) throw new Error(`Still waiting for ${holds}:\n${log}`);
      await setTimeout(20);
    }
  };
  const built = (name, word) => until(() => existsSync(box.path(name)) && box.read(name).includes(word));
  try {
    await until(() => log.includes("Watching"));
    await steps({ until, built });
    expect(child.exitCode).toBe(null);
  } finally {
    child.kill();
  }
}

test.concurrent("rebuilds what changed, and outlives errors and deleted files", async () => {
  const box = sandbox({ "src/a.js": BOX, "src/b.js": BOX, "src/gone.js": BOX });
  await whileWatching(box, "src -d src/out", EVENTS_ONLY, async ({ until, built }) => {
    const untouched = statSync(box.path("src/out/b.js")).ino;
    box.write("src/a.js", BAD);
    await until((log) => log.includes("src/a.js:2:14"));
    rmSync(box.path("src/gone.js"));
    box.write("src/a.js", boxOf("mended"));
    box.write("src/new/c.js", boxOf("new"));
    await built("src/out/a.js", "mended");
    await built("src/out/new/c.js", "new");
    expect([statSync(box.path("src/out/b.js")).ino, existsSync(box.path("src/out/out"))]).toEqual([untouched, false]);
  });
});

test.concurrent("ends on the last of several saves, however they are spaced", async () => {
  const box = sandbox({ "a.js": BOX });
  await whileWatching(box, "a.js -o out.js", EVENTS_ONLY, async ({ built }) => {
    for (const gap of [10, 25, 40, 52, 55, 60, 90]) {
      for (const word of ["1st", "2nd", "end"]) {
        box.write(word === "2nd" ? "new" : "a.js", boxOf(word + gap));
        if (word === "2nd") renameSync(box.path("new"), box.path("a.js"));
        await setTimeout(gap);
      }
      await built("out.js", `end${gap}`);
    }
  });
});

test.concurrent.each([
  ["dist/esm/deep", EVENTS_ONLY],
  ["dist/esm", EVENTS_ONLY],
  ["dist", EVENTS_ONLY],
  ["dist", NO_EVENTS],
  ["out", ""],
])("outlives %s, which is removed and made again (%#)", async (folder, setUp) => {
  const box = sandbox({ "dist/esm/deep/a.js": BOX, "dist/esm/b.js": boxOf("other") });
  await whileWatching(box, "dist/esm -d out", setUp, async ({ built }) => {
    for (const pause of [0, 300]) {
      rmSync(box.path(folder), { recursive: true, maxRetries: 5 });
      await setTimeout(pause);
      for (const word of [`made${pause}`, `saved${pause}`]) {
        box.write("dist/esm/deep/a.js", boxOf(word));
        await built("out/deep/a.js", word);
      }
      await built("out/b.js", "other");
    }
  });
});

test.concurrent("outlives its own working folder", async () => {
  const box = sandbox({ "dist/a.js": BOX });
  await whileWatching(box, ". -d ../out", `${EVENTS_ONLY} process.chdir("dist");`, async ({ built }) => {
    rmSync(box.path("dist"), { recursive: true });
    await setTimeout(300);
    box.write("dist/a.js", boxOf("again"));
    await built("out/a.js", "again");
  });
});

test.concurrent("opens one watcher on macOS, where closing many is slow", async () => {
  const asOnMacOS = `Object.defineProperty(process, "platform", { value: "darwin" });
    require("fs").watch = (path, { recursive }) => (console.error("watch", path, recursive), { on: () => ({ close() {} }) });`;
  const box = sandbox({ "src/a/a.js": BOX, "src/b/b.js": BOX });
  await whileWatching(box, "src -d out", EVENTS_ONLY + asOnMacOS, ({ until }) =>
    until((log) => String(log.match(/^watch .*/gm)) === `watch ${box.cwd} true`),
  );
});
