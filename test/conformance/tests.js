// Finds Test262's tests of class fields, private members and static blocks.
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { globSync } = require("tinyglobby");
const yaml = require("yaml");

const CLASS_FEATURE = /\bclass-(static-)?(fields|methods|block)/;

function readTest(root, name) {
  const path = join(root, "test", name);
  const source = readFileSync(path, "utf8");
  const header = /\/\*---([\s\S]*?)---\*\//.exec(source)?.[1] ?? "";
  if (!CLASS_FEATURE.test(header)) return undefined;
  const { features = [], flags = [], includes = [], negative } = yaml.parse(header.replace(/\r\n?/g, "\n"));
  if (!features.some((feature) => CLASS_FEATURE.test(feature))) return undefined;
  const modes = [];
  if (features.some((feature) => feature.includes("private"))) modes.push("auto");
  if (features.some((feature) => /fields-public|static-block/.test(feature))) modes.push("all");
  return { root, name, path, source, flags: new Set(flags), includes, negative, modes };
}

function variantsOf({ source, flags }) {
  const strict = `"use strict";\n${source}`;
  if (flags.has("onlyStrict")) return [strict];
  return ["noStrict", "module", "raw"].some((flag) => flags.has(flag)) ? [source] : [source, strict];
}

function readTests(root, filter = "") {
  const names = globSync("**/*.js", { cwd: join(root, "test"), ignore: ["**/*_FIXTURE.js", "staging/**"] }).sort();
  return names.filter((name) => name.includes(filter)).flatMap((name) => readTest(root, name) ?? []);
}

module.exports = { readTests, variantsOf };
