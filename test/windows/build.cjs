// Runs on Windows. Builds src/main.js with a bundler for each set of options, and prints the private names that are left.
const { readFileSync } = require("node:fs");
const { resolve } = require("node:path");

const builders = {
  async rollup(options) {
    const plugin = require("../../dist/bundlers/rollup.cjs")(options);
    const bundle = await require("@rollup/wasm-node").rollup({ input: "src/main.js", plugins: [plugin] });
    await bundle.write({ file: "out/main.js", format: "cjs" });
  },
  webpack(options) {
    const plugin = require("../../dist/bundlers/webpack.cjs")(options);
    const config = { mode: "none", entry: "./src/main.js", output: { path: resolve("out") }, plugins: [plugin] };
    return new Promise((done, fail) =>
      require("webpack")(config, (error, stats) =>
        error || stats.hasErrors() || stats.hasWarnings() ? fail(error ?? new Error(stats.toString())) : done(),
      ),
    );
  },
};

const reviveRegExp = (_, value) => (value?.regExp ? new RegExp(value.regExp) : value);

(async () => {
  const results = [];
  for (const options of JSON.parse(readFileSync("options.json", "utf8"), reviveRegExp)) {
    await builders[process.argv[2]](options);
    const code = readFileSync("out/main.js", "utf8");
    const values = [];
    new Function("report", code)((value) => values.push(value));
    results.push({ left: [...code.matchAll(/this\.#(\w+)/g)].map(([, name]) => name).join(" "), values });
  }
  console.log(JSON.stringify(results));
})();
