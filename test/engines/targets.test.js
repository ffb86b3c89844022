// `check --targets` must report just what a real engine refuses.
const { readFileSync, statSync } = require("node:fs");
const { join } = require("node:path");
const acorn = require("acorn");
const { globSync } = require("tinyglobby");
const { engines } = require("../support/engines.js");
const { files, programs } = require("../support/feature-samples.js");
const { outputOf, ROOT, run, sandbox } = require("../support/sandbox.js");

const NAMES = ["node8", "node10", "node12", "node14", "node16", "node24", "spiderMonkey"];

async function targetOf(name) {
  const version = /\d[\d.]+/.exec(await outputOf(engines[name], ["--version"]))[0];
  return name === "spiderMonkey" ? `firefox ${Number.parseInt(version, 10)}` : `node ${version}`;
}

/** For each file that check fails, its findings. */
async function reportedFor(name, box, inputs) {
  const { stdout } = await box.cli(["check", ...inputs, "--json", "--targets", await targetOf(name)]);
  const { findings, errors, files: count } = JSON.parse(stdout);
  expect(count + errors.length).toBeGreaterThanOrEqual(inputs.length);
  const reported = new Map(errors.map(({ file }) => [file, []]));
  for (const finding of findings) reported.set(finding.file, [...(reported.get(finding.file) ?? []), finding]);
  return reported;
}

/** Runs `step` in the engine, on each item. Gives the files of those on which it threw. */
async function refusedBy(name, box, items, step) {
  box.write(`${name}.json`, JSON.stringify(items));
  box.write(
    `${name}.cjs`,
    `var isNode = typeof require === "function", vm = isNode && require("vm");
    var load = isNode ? function (path) { return require("fs").readFileSync(path, "utf8"); } : read;
    JSON.parse(load("${name}.json")).forEach(function (item) {
      try { ${step} } catch (error) { console.log(item.file); }
    });`,
  );
  // A function that is never called must be compiled too.
  const flags =
    name === "spiderMonkey" ? [] : ["--no-lazy", ...(/node(8|10)/.test(name) ? [] : ["--experimental-vm-modules"])];
  return new Set((await outputOf(engines[name], [...flags, `${name}.cjs`], { cwd: box.cwd })).split("\n"));
}

describe("a program with each feature, and a near miss", () => {
  const box = sandbox(files);
  const runnable = programs.filter(({ file }) => !file.endsWith(".html"));

  // Only Node 14.4 tells `o?.#x` from its two parts.
  test.each([...NAMES, "node14.4"])("on %s", async (name) => {
    const scripts = runnable.filter(({ needsFile }) => !needsFile);
    // Node strips a hashbang from a file, even where its engine cannot read one.
    const step = `isNode ? new module.constructor("")._compile(item.code, item.file) : newGlobal().evaluate(item.code);`;
    const refused = await refusedBy(name, box, scripts, step);
    for (const { file } of runnable.filter(({ needsFile }) => needsFile)) {
      const flags = name === "spiderMonkey" && file.endsWith(".mjs") ? ["-m"] : [];
      if ((await run(engines[name], [...flags, file], { cwd: box.cwd })).code !== 0) refused.add(file);
    }
    const reported = await reportedFor(
      name,
      box,
      runnable.map(({ file }) => file),
    );
    const verdicts = (set) => runnable.filter(({ file }) => set.has(file)).map(({ file, code }) => `${file}: ${code}`);
    expect(verdicts(reported)).toEqual(verdicts(refused));
    expect(verdicts(refused).length).toBeGreaterThan(10);
  });
});

/** The regular expressions of a file, since old engines compile one only when it is first evaluated. */
function readByAcorn(code) {
  for (const sourceType of ["commonjs", "module"]) {
    const literals = [];
    try {
      const onToken = ({ type, value }) => type.label === "regexp" && literals.push([value.pattern, value.flags]);
      acorn.parse(code, { ecmaVersion: "latest", sourceType, onToken });
      return { isModule: sourceType === "module", literals };
    } catch {}
  }
  return { isModule: false, literals: [] };
}

describe("the files of this project's node_modules", () => {
  // `EVERY_FILE=1` takes all of them, which takes some minutes.
  const everyNth = process.env.EVERY_FILE ? 1 : 8;
  const box = sandbox();
  const items = [];

  beforeAll(() => {
    const all = globSync("**/*.{js,mjs,cjs}", {
      cwd: join(ROOT, "node_modules"),
      absolute: true,
      expandDirectories: false,
    }).sort();
    for (const [index, path] of all.entries()) {
      if (index % everyNth || (everyNth > 1 && statSync(path).size > 200_000)) continue;
      const code = readFileSync(path, "utf8");
      const file = join("corpus", path.slice(join(ROOT, "node_modules").length));
      box.write(file, code);
      items.push({ file, ...readByAcorn(code) });
    }
  }, 600_000);

  const COMPILE = `var code = load(item.file).replace(/^#!.*/, "");
    if (!item.isModule) new Function(code);
    else if (isNode) new vm.SourceTextModule(code);
    else parseModule(code);
    item.literals.forEach(function (literal) { new RegExp(literal[0], literal[1]).test(""); });`;

  /** These compile, and fail only when they run. The programs above show that they do. */
  function failsWhenRun({ feature, file, line, column }, name) {
    if (feature === "dynamic-import") return name === "node10";
    return (
      feature.startsWith("regexp-") && box.read(file).split(/\r\n|[\n\r\u2028\u2029]/)[line - 1][column - 1] !== "/"
    );
  }

  test.each(NAMES)(
    "on %s",
    async (name) => {
      const refused = await refusedBy(name, box, items, COMPILE);
      const reported = await reportedFor(name, box, ["corpus"]);
      const names = items.map(({ file }) => file);
      const alarms = names.filter((file) => reported.has(file) && !refused.has(file));
      const isExplained = (findings) => findings.length && findings.every((finding) => failsWhenRun(finding, name));
      if (process.env.EVERY_FILE)
        console.log(`${name}: ${names.length} files, ${refused.size - 1} refused, ${alarms.length} fail only when run`);
      expect(names.length).toBeGreaterThan(500);
      expect({
        missed: names.filter((file) => refused.has(file) && !reported.has(file)),
        falseAlarms: alarms
          .filter((file) => !isExplained(reported.get(file)))
          .map((file) => reported.get(file)[0] ?? file),
      }).toEqual({ missed: [], falseAlarms: [] });
    },
    600_000,
  );
});
