// Builds one drawn project with and without the plugin. The build without it says what is right.
import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "@babel/parser";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { BANNER, start } from "./bundlers.mjs";
import { execute } from "./execute.mjs";
import { editedBox, filesOf, HOMES, hasPrivateBox, LANDMARK } from "./project.mjs";

/** The draw is no ordinary configuration, since it fails without the plugin. */
export class Unusable extends Error {}

function write(root, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
}

/** Gives the files of each build: one, or two if the draw has an edit. */
async function buildAll(config, root, ours) {
  const out = join(root, "out");
  rmSync(out, { recursive: true, force: true });
  write(root, filesOf(config));
  const bundler = await start[config.bundler](config, { root, out, ours });
  async function build() {
    const names = (await bundler.build()) ?? readdirSync(out);
    return Object.fromEntries(names.map((name) => [name, readFileSync(join(out, name), "utf8")]));
  }
  try {
    const builds = [await build()];
    if (!config.edit) return builds;
    write(root, { "src/box.js": editedBox(config) });
    return [...builds, await build()];
  } finally {
    await bundler.close?.();
  }
}

/** `product` has `plugin(bundler, options)`, and the `runtime` that an external import finds. */
export async function compare(config, root, product) {
  const buildWith = (options) => buildAll(config, root, [product.plugin(config.bundler.replace("7", ""), options)]);
  let references;
  try {
    references = [];
    for (const files of await buildAll(config, root, []))
      references.push({ files, ...(await execute(files, config.format)) });
  } catch (error) {
    throw new Unusable(error.message);
  }
  const builds = await buildWith(config.options);
  for (const [index, files] of builds.entries()) {
    const reference = references[index];
    assert.match(reference.behaviour.logs.join(), index ? /second/ : /first/);
    if (!config.hasPrivateSyntax && !config.options.classFields) {
      assert.deepEqual(files, reference.files, "A project with no private syntax has other bytes");
      continue;
    }
    const { behaviour, storages } = await execute(files, config.format, product.runtime);
    assert.deepEqual(behaviour, reference.behaviour);
    checkFiles(config, files, reference.files);
    if (config.hasPrivateSyntax) checkStorages(config, files, storages, reference.storages, index > 0);
    assert.deepEqual(landmarkOf(files), landmarkOf(reference.files), "The map leads elsewhere");
  }
  if (!config.hashes || isLoadedEarlier(config, "Box") || isLoadedEarlier(config, "Virtual")) return;
  // In development, Rspack makes a hash before the net lowers what a loader has generated.
  if (config.bundler === "rspack" && config.mode === "development" && "Virtual" in references[0].storages) return;
  const storage = config.options.storage === "symbol" ? "weakmap" : "symbol";
  checkHashes([
    ...references.map(({ files }) => files),
    ...builds,
    ...(await buildWith({ ...config.options, storage })),
  ]);
}

const scriptsOf = (files) => Object.entries(files).filter(([name]) => name.endsWith(".js"));
const withoutMap = (text) => text.replace(/\/\/# sourceMappingURL=\S*/g, "");

function checkFiles(config, files, reference) {
  // A chunk that is named by a number, or that only holds shared code, counts as a chunk.
  const kindOf = (name) =>
    /\.js(\.|$)/.test(name) && !name.startsWith("main.") ? "chunk" : name.replace(/\.[\w-]{8,}(?=\.)/, "");
  const kinds = (of) => [...new Set(Object.keys(of).map(kindOf))].sort();
  assert.deepEqual(kinds(files), kinds(reference));
  // Helpers, ours or the bundler's, may be the only code that two chunks share.
  const added = scriptsOf(files).length - scriptsOf(reference).length;
  assert.ok(added === 0 || (Math.abs(added) === 1 && config.splits), `There are ${added} more scripts`);
  for (const [name, text] of Object.entries(reference)) if (/\.svg$/.test(name)) assert.equal(files[name], text);
  const startsWithBanner = (of) => scriptsOf(of).every(([, text]) => text.startsWith(BANNER));
  if (startsWithBanner(reference)) assert.ok(startsWithBanner(files), "The banner is no longer first");
  if (config.options.runtime === "import") return;
  for (const [name, text] of Object.entries(files))
    assert.ok(!text.includes("downlevel-private"), `${name} names our package`);
}

function isAccepted({ options: { include, exclude } }, home) {
  if (include) return home.startsWith("src/");
  return !exclude || (exclude.includes("lazy") ? home !== HOMES.Lazy : home.startsWith("src/"));
}

/** In esbuild, a file that an earlier plugin loads reaches only the net: after the target and after the hash. */
function isLoadedEarlier({ bundler, neighbours }, name) {
  const loader = { Box: "stamp", Virtual: "virtual" }[name];
  return bundler === "esbuild" && neighbours.some((neighbour) => neighbour.isBefore && neighbour.name === loader);
}

/** Decorators are compiled after the last hook here, and in the same step an old target lowers the class. */
const meetsTargetFirst = (config, name) =>
  isLoadedEarlier(config, name) ||
  (name === "Model" && config.typeScript === "decorators" && /^(esbuild|rolldown)$/.test(config.bundler));

function checkStorages(config, files, storages, reference, isEdited) {
  const ours = config.options.storage === "symbol" ? "symbol" : "hidden";
  // In what esbuild has minified, the net cannot tell an excluded class from the one that it has to lower.
  const isBlind =
    config.bundler === "esbuild" &&
    config.minifier &&
    Object.keys(reference).some((name) => meetsTargetFirst(config, name));
  const expected = Object.entries(reference).map(([name, theirs]) => {
    if (isBlind && !isAccepted(config, HOMES[name]) && storages[name] === ours) return [name, ours];
    // If it has an excluded class, it may then leave one that was generated.
    if (isBlind && name === "Virtual" && config.options.exclude && storages[name] === theirs) return [name, theirs];
    const isLeft = !isAccepted(config, HOMES[name]) || (name === "Box" && !hasPrivateBox(config, isEdited));
    return [name, isLeft || (theirs === "another" && meetsTargetFirst(config, name)) ? theirs : ours];
  });
  assert.deepEqual(storages, Object.fromEntries(expected));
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
