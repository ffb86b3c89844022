// node run.mjs [draws] [first seed] [--package FOLDER] [--bundler NAME] [--keep]
// Draws builds, and compares each with the same build without the plugin. It needs `npm run setup:toolchains`.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import install from "../toolchains/install.js";
import { draw } from "./draw.mjs";

/** The bundlers hold on to memory, so a process does no more draws than this. */
const BATCH = 140;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    package: { type: "string" },
    bundler: { type: "string" },
    keep: { type: "boolean" },
    scratch: { type: "string" },
  },
});
const [count = 70, first = 1] = positionals.map(Number);

async function runBatch(scratch) {
  const { compare, Unusable } = await import("./compare.mjs");
  const { used } = await import("./expected.mjs");
  const fromProject = createRequire(join(scratch, "project.js"));
  const runtime = (file) =>
    readFileSync(join(scratch, "node_modules/babel-plugin-downlevel-private/runtime", file), "utf8");
  const product = {
    plugin: (bundler, options) => fromProject(`babel-plugin-downlevel-private/${bundler}`)(options),
    runtime: { import: runtime("index.mjs"), require: runtime("index.js") },
  };
  for (let seed = first; seed < first + count; seed++) {
    const config = draw(seed);
    if (values.bundler && values.bundler !== config.bundler) continue;
    const root = join(scratch, `seed-${seed}`);
    const error = await compare(config, root, product).catch((thrown) => thrown);
    const verdict = !error ? "same" : error instanceof Unusable ? "unusable" : "different";
    console.log(`${verdict} ${seed}`);
    for (const limit of used) console.log(`excused ${limit}`);
    used.clear();
    if (error)
      console.error(`\nSeed ${seed} is ${verdict}: ${JSON.stringify(config)}\n${error.message.slice(0, 1200)}`);
    if (!values.keep) rmSync(root, { recursive: true, force: true });
  }
  process.exit();
}

function runAll() {
  // Outside the checkout, whose tsconfig.json the tools would find.
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "drawn-builds-")));
  install.into(join(scratch, "node_modules"), values.package && resolve(values.package));
  // Earlier releases, which `--package` can name, import Rolldown from where they are installed.
  symlinkSync(join(import.meta.dirname, "../toolchains/node_modules/rolldown"), join(scratch, "node_modules/rolldown"));
  const totals = { same: 0, different: 0, unusable: 0 };
  const excused = new Map();
  for (let done = 0; done < count; done += BATCH) {
    const range = [Math.min(BATCH, count - done), first + done].map(String);
    const flags = [
      `--scratch=${scratch}`,
      ...(values.bundler ? [`--bundler=${values.bundler}`] : []),
      ...(values.keep ? ["--keep"] : []),
    ];
    const command = ["--experimental-vm-modules", "--no-warnings", import.meta.filename, ...range, ...flags];
    const { status, stdout } = spawnSync(process.execPath, command, {
      stdio: ["ignore", "pipe", "inherit"],
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(`The draws from seed ${range[1]} on ended with ${status}.`);
    for (const [, verdict] of stdout.matchAll(/^(same|different|unusable) \d+$/gm)) totals[verdict]++;
    for (const [, limit] of stdout.matchAll(/^excused (.+)$/gm)) excused.set(limit, (excused.get(limit) ?? 0) + 1);
  }
  if (values.keep) console.error(`The projects are in ${scratch}`);
  else rmSync(scratch, { recursive: true });
  console.log(`${totals.same} same, ${totals.different} different, ${totals.unusable} fail without the plugin`);
  for (const [limit, draws] of excused) console.log(`${draws} met a documented limit: ${limit}`);
  process.exitCode = totals.different ? 1 : 0;
}

await (values.scratch ? runBatch(values.scratch) : runAll());
