// Compiles with the Babel that is installed for the working folder. Reads jobs as JSON, and prints their results.
import { createRequire } from "node:module";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import plugin from "../../dist/index.mjs";

const babel = await import(pathToFileURL(createRequire(join(process.cwd(), "index.js")).resolve("@babel/core")));
const ours = (entry) => (entry === "ours" ? plugin : entry[0] === "ours" ? [plugin, entry[1]] : entry);

const results = [];
for (const { source, plugins = ["ours"], ...options } of await json(process.stdin)) {
  try {
    const { code } = await babel.transformAsync(source, {
      configFile: false,
      babelrc: false,
      plugins: plugins.map(ours),
      ...options,
    });
    results.push({ code });
  } catch (error) {
    results.push({ error: error.message });
  }
}
console.log(JSON.stringify(results));
