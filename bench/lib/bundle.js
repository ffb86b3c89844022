// node bundle.js <settings as JSON>
// Builds an application for production, minified and with maps, and prints what that cost. Rollup has no minifier.
// `way` is "alone", "own" for the bundler's own lowering, "plugin", "import" for that `runtime`, or "other" for the plugin of
// the checkout `against`. Each of the `rebuilds` follows an edit of the entry.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const { bundler, input, dir, way, rebuilds = 0, against } = JSON.parse(process.argv[2]);
const entry = `${way === "other" ? against : "../.."}/dist/bundlers/${bundler}.mjs`;
const options = { plugin: {}, other: {}, import: { runtime: "import" } }[way];
const plugins = options ? [(await import(entry)).default(options)] : [];
const target = way === "own" ? "es2020" : "esnext";

async function webpackLike(name, rules) {
  const { default: webpack } = await import(name);
  const output = { path: dir };
  const compiler = webpack({
    mode: "production",
    entry: input,
    devtool: "source-map",
    output,
    module: { rules },
    plugins,
  });
  return async () => {
    compiler.purgeInputFileSystem();
    const stats = await new Promise((done, fail) =>
      compiler.run((error, result) => (error ? fail(error) : done(result)), { modifiedFiles: new Set([input]) }),
    );
    if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
  };
}

/** Each gives a function that builds, and can be called again. */
const starts = {
  async esbuild() {
    const { context } = await import("esbuild");
    const settings = { bundle: true, format: "esm", outdir: dir, minify: true, sourcemap: true, target, plugins };
    return (await context({ entryPoints: [input], ...settings })).rebuild;
  },
  async rolldown() {
    const { build } = await import("rolldown");
    const transform = { target, define: { "process.env.NODE_ENV": '"production"' } };
    return () =>
      build({ input, logLevel: "silent", transform, output: { dir, minify: true, sourcemap: true }, plugins });
  },
  async vite() {
    const { build } = await import("vite");
    const settings = { outDir: dir, emptyOutDir: true, sourcemap: true, target, rolldownOptions: { input } };
    return () => build({ configFile: false, logLevel: "error", plugins, build: settings });
  },
  async rollup() {
    const [{ rollup }, { nodeResolve }] = [await import("rollup"), await import("@rollup/plugin-node-resolve")];
    return async () =>
      (await rollup({ input, logLevel: "silent", plugins: [nodeResolve(), ...plugins] })).write({
        dir,
        sourcemap: true,
      });
  },
  rspack() {
    const swc = (test, syntax) => ({
      test,
      loader: "builtin:swc-loader",
      options: { jsc: { target, parser: { syntax } } },
    });
    const rules = [swc(/\.ts$/, "typescript"), ...(way === "own" ? [swc(/\.m?js$/, "ecmascript")] : [])];
    return webpackLike("@rspack/core", rules);
  },
  webpack: () => webpackLike("webpack", []),
};

/** CPU milliseconds and peak megabytes so far. esbuild works in a child process, which only Linux's /proc shows. */
function usage() {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const total = { time: (userCPUTime + systemCPUTime) / 1000, memory: maxRSS / 1024 };
  const read = (path) => readFileSync(`/proc/${path}`, "utf8");
  for (const child of read(`self/task/${process.pid}/children`).match(/\d+/g) ?? []) {
    for (const thread of readdirSync(`/proc/${child}/task`))
      total.time += Number.parseInt(read(`${child}/task/${thread}/schedstat`), 10) / 1e6;
    total.memory += Number(/VmHWM:\s*(\d+)/.exec(read(`${child}/status`))[1]) / 1024;
  }
  return total;
}

function heap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

rmSync(dir, { recursive: true, force: true });
const build = await starts[bundler]();
await build();
const cold = usage();
const scripts = readdirSync(dir, { recursive: true }).filter((name) => /\.m?js$/.test(name));
const bytes = scripts.reduce((total, name) => total + gzipSync(readFileSync(join(dir, name))).length, 0);

const [times, heaps] = [[], []];
const source = readFileSync(input, "utf8");
for (let edit = 1; edit <= rebuilds; edit++) {
  writeFileSync(input, source.replace("edit 0", `edit ${edit}`));
  const before = usage().time;
  await build();
  times.push(usage().time - before);
  if (globalThis.gc && (edit === 10 || edit === rebuilds)) heaps.push(heap());
}
if (rebuilds) writeFileSync(input, source);
const rebuild = times.reduce((total, time) => total + time, 0) / rebuilds;
console.log(JSON.stringify({ ...cold, bytes, rebuild, growth: heaps.at(-1) - heaps[0] }));
process.exit();
