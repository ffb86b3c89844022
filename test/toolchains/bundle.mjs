// node bundle.mjs <bundler> <settings as JSON>
// Builds src/main.js into out/ with one bundler. With `watch`, it builds again once src/box.js has changed.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout } from "node:timers/promises";

const [bundler, json] = process.argv.slice(2);
const {
  options,
  minify = false,
  target,
  hash,
  watch,
  entry = "src/main.js",
  outDir = "out",
  withPlugin = true,
} = JSON.parse(json);
const { default: plugin } = await import(`babel-plugin-downlevel-private/${bundler.replace("7", "")}`);
const plugins = withPlugin ? [plugin(options)] : [];
const names = (hashed) => (hash ? `[name]-${hashed}.mjs` : "[name].mjs");
const output = { dir: outDir, entryFileNames: names("[hash]"), chunkFileNames: names("[hash]") };

async function rollupLike(input, more) {
  const { [bundler]: build, watch: startWatching } = await import(bundler);
  const config = { input: entry, output: { ...output, sourcemap: true, ...more }, ...input };
  await (watch ? startWatching(config) : (await build({ input: entry, ...input })).write(config.output));
}

async function vite() {
  const { build } = await import(bundler);
  const rollupOptions = {
    input: entry,
    output: output,
    preserveEntrySignatures: "strict",
  };
  const settings = { outDir, minify, target, sourcemap: true, modulePreload: false, rollupOptions, watch: watch && {} };
  await build({ configFile: false, logLevel: "warn", plugins, build: settings });
}

async function webpackLike(name) {
  const { default: webpack } = await import(name);
  const filename = names("[contenthash]");
  const config = {
    mode: "production",
    target: "node",
    entry: `./${entry}`,
    devtool: "source-map",
    watch,
    optimization: { minimize: minify, realContentHash: false },
    experiments: { outputModule: true },
    output: { path: resolve(outDir), module: true, filename, chunkFilename: filename },
    plugins,
  };
  const stats = await new Promise((done, fail) =>
    webpack(config, (error, result) => (error ? fail(error) : done(result))),
  );
  if (stats.hasErrors() || stats.hasWarnings()) console.error(stats.toString("errors-warnings"));
}

const builds = {
  vite,
  vite7: vite,
  webpack: () => webpackLike("webpack"),
  rspack: () => webpackLike("@rspack/core"),
  rolldown: () => rollupLike({ plugins, transform: { target } }, { minify }),
  async rollup() {
    const { minify: terser } = await import("terser");
    const minifier = { name: "terser", renderChunk: (code) => terser(code, { module: true, sourceMap: true }) };
    await rollupLike({ plugins: [minify && minifier, ...plugins] });
  },
  async esbuild() {
    const { build, context } = await import("esbuild");
    const entryNames = hash ? "[name]-[hash]" : "[name]";
    const config = { entryPoints: [entry], bundle: true, splitting: true, format: "esm", outdir: outDir, entryNames };
    Object.assign(config, { outExtension: { ".js": ".mjs" }, sourcemap: true, minify, target, plugins });
    await (watch ? (await context(config)).watch() : build(config));
  },
};

await builds[bundler]();
if (watch) {
  const built = () => {
    try {
      const scripts = readdirSync(outDir).filter((name) => name.endsWith(".mjs"));
      return scripts.map((name) => readFileSync(`${outDir}/${name}`, "utf8")).join();
    } catch {
      return "";
    }
  };
  const isLowered = (word) => built().includes(word) && built().includes("Object has no");
  for (let tries = 0; !isLowered("first"); tries++) {
    if (tries > 300) throw new Error("There was no first build.");
    await setTimeout(50);
  }
  // A watcher may not be ready for the first change.
  for (let tries = 0; !isLowered("second"); tries++) {
    if (tries > 15) throw new Error("There was no second build.");
    writeFileSync("src/box.js", `${readFileSync("src/box.js", "utf8").replace("first", "second")}\n`);
    await setTimeout(1000);
  }
  process.exit();
}
