// Builds one drawn project with and without the plugin. The build without it says what is right.
import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { parse } from "@babel/parser";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { BANNER, start } from "./bundlers.mjs";
import { execute } from "./execute.mjs";
import {
  hashesFollowOptions,
  needsTwin,
  storagesFor,
  twinOf,
  twinPlugins,
  withoutId,
  withoutSizes,
} from "./expected.mjs";
import { filesOf, HOMES, LANDMARK } from "./project.mjs";

/** The draw is no ordinary configuration, since it fails without the plugin. */
export class Unusable extends Error {}

function write(root, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
}

/** Gives each build: one, or two if the draw has an edit. */
async function buildAll(config, root, ours, twin) {
  const out = join(root, "out");
  const sources = (isEdited) => filesOf(config, isEdited, twin?.(config, isEdited));
  rmSync(out, { recursive: true, force: true });
  write(root, sources(false));
  const bundler = await start[config.bundler](config, { root, out, ours });
  async function build() {
    const { names = readdirSync(out), tags, warnings = "" } = (await bundler.build()) ?? {};
    const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(out, name), "utf8")]));
    return { files, tags, warnings };
  }
  try {
    const builds = [await build()];
    if (!config.edit) return builds;
    write(root, { [HOMES.Box]: sources(true)[HOMES.Box] });
    return [...builds, await build()];
  } finally {
    await bundler.close?.();
  }
}

/** Adds to each build a run of each of its entries. */
async function runAll(builds, { entries, format }, runtime) {
  for (const build of builds) {
    build.runs = [];
    for (const entry of entries) build.runs.push(await execute(build, entry, format, runtime));
    build.storages = Object.assign({}, ...build.runs.map(({ storages }) => storages));
  }
  return builds;
}

/** `product` has `plugin(bundler, options)`, and the `runtime` that an external import finds. */
export async function compare(config, root, product) {
  const buildWith = (options) => buildAll(config, root, [product.plugin(config.bundler.replace("7", ""), options)]);
  const isUntouched = !config.hasPrivateSyntax && !config.options.classFields;
  let references;
  let layouts;
  try {
    references = await runAll(await buildAll(config, root, []), config);
    layouts =
      needsTwin(config) && !isUntouched
        ? await runAll(await buildAll(config, root, twinPlugins(config), twinOf), config, product.runtime)
        : references;
  } catch (error) {
    throw new Unusable(error.message);
  }
  const builds = await runAll(await buildWith(config.options), config, product.runtime);
  for (const [index, build] of builds.entries()) {
    const reference = references[index];
    assert.match(reference.runs[0].logs.join(), index ? /second/ : /first/);
    if (isUntouched) {
      assert.deepEqual(build.files, reference.files, "A project with no private syntax has other bytes");
      continue;
    }
    const [layout, expectedLayout] = [layoutOf(config, build), layoutOf(config, layouts[index])];
    const again = !isDeepStrictEqual(layout, expectedLayout) && withoutSizes(config);
    if (again) return compare(again, root, product);
    assert.deepEqual(layout, expectedLayout);
    checkLogs(build.runs, reference.runs);
    checkFiles(config, build.files, reference.files);
    if (config.hasPrivateSyntax) checkStorages(config, build, reference, index > 0);
    assert.deepEqual(landmarkOf(build.files), landmarkOf(reference.files), "The map leads elsewhere");
  }
  if (!config.hashes || !hashesFollowOptions(config, Object.keys(references[0].storages))) return;
  const storage = config.options.storage === "symbol" ? "weakmap" : "symbol";
  const others = await buildWith({ ...config.options, storage });
  checkHashes([...references, ...builds, ...others].map(({ files }) => files));
}

const scriptsOf = (files) => Object.entries(files).filter(([name]) => name.endsWith(".js"));
const withoutMap = (text) => text.replace(/\/\/# sourceMappingURL=\S*/g, "");

/** Which files exist and what modules each holds, which of them each entry loads at once, and the order of modules. */
function layoutOf(config, { files, runs }) {
  const describe = (name) => {
    const modules = name.endsWith(".js") ? withoutMap(files[name]).match(/(?<=probe\(\\?["'`])\w+/g) : [];
    return `${withoutId(config, name).replace(/\.[\w-]{8,}(?=\.(js|css))/, "")}: ${modules?.sort() ?? ""}`;
  };
  return {
    files: Object.keys(files).map(describe).sort(),
    entries: runs.map(({ started, order, outside }) => ({
      started: started.map(describe).sort(),
      order: order.join(),
      outside,
    })),
  };
}

function checkLogs(runs, reference) {
  // Where the twin runs its modules in another order, that has been checked.
  const isInOrder = runs.every(({ order }, entry) => order.join() === reference[entry].order.join());
  const logsOf = (each) => (isInOrder ? each.map(({ logs }) => logs) : new Set(each.flatMap(({ logs }) => logs)));
  assert.deepEqual(logsOf(runs), logsOf(reference));
}

function checkFiles(config, files, reference) {
  for (const [name, text] of Object.entries(reference)) if (/\.svg$/.test(name)) assert.equal(files[name], text);
  const startsWithBanner = (of) => scriptsOf(of).every(([, text]) => text.startsWith(BANNER));
  if (startsWithBanner(reference)) assert.ok(startsWithBanner(files), "The banner is no longer first");
  if (config.options.runtime === "import") return;
  for (const [name, text] of Object.entries(files))
    assert.ok(!text.includes("downlevel-private"), `${name} names our package`);
}

function checkStorages(config, { files, storages, warnings }, reference, isEdited) {
  assert.deepEqual(storages, storagesFor(config, reference.storages, storages, isEdited, warnings));
  if (Object.values(storages).includes("native")) return;
  for (const [name, text] of scriptsOf(files)) {
    const { tokens } = parse(text, { sourceType: "unambiguous", tokens: true });
    assert.ok(!tokens.some(({ type }) => type.label === "#"), `${name} has private syntax`);
  }
}

function landmarkOf(files) {
  const [name, text] = scriptsOf(files).find(([, script]) => script.includes(LANDMARK));
  const strings = text.match(/(?<=eval\()(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')/g);
  const evaluated = strings?.find((string) => string.includes(LANDMARK));
  const code = evaluated ? new Function(`return ${evaluated}`)() : text;
  const inline = /sourceMappingURL=data:\S*?base64,([\w+/=]+)/.exec(code)?.[1];
  const map = inline ? Buffer.from(inline, "base64").toString() : files[`${name}.map`];
  if (!map) return undefined;
  const lines = code.slice(0, code.indexOf(LANDMARK)).split("\n");
  const { source, line } = originalPositionFor(new TraceMap(map), { line: lines.length, column: lines.at(-1).length });
  return { source: source?.replace(/\?.*/, ""), line };
}

function checkHashes(builds) {
  const seen = new Map();
  for (const [name, text] of builds.flatMap(scriptsOf)) {
    assert.ok((seen.get(name) ?? withoutMap(text)) === withoutMap(text), `${name} stands for two contents`);
    seen.set(name, withoutMap(text));
  }
}
