// Each bundler, set up as a configuration says. `start` gives `build()`, which writes to `out` and may be called again.
// webpack and Rspack leave the last build's files there, and give the `names` of the new ones and each entry's script `tags`.
import { readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { rollupChunks, splitChunks } from "./chunking.mjs";
import { stripsTypes } from "./project.mjs";

const tools = createRequire(new URL("../toolchains/package.json", import.meta.url));
const load = (name) => import(pathToFileURL(tools.resolve(name)));

export const BANNER = "/*! banner */";
// The helpers of Oxc's own lowering stay inside, as there is no such package here.
const ALL_PACKAGES = /^(?!@oxc)[a-z@]/;

/** What each neighbouring plugin does to one file. Neither moves a line. */
const NEIGHBOURS = {
  stamp: { file: /box\.js$/, change: (code) => code.replace("STAMP", "stamp") },
  virtual: { file: /virtual\.js$/, change: (_, path) => readFileSync(join(path, "../generated.txt"), "utf8") },
};

function arrange(config, ours, make) {
  const on = (side) =>
    config.neighbours.filter(({ isBefore }) => isBefore === side).map(({ name }) => make(name, NEIGHBOURS[name]));
  return [...on(true), ...ours, ...on(false)];
}

/** TypeScript and JSX, for the bundlers that have no compiler. */
function compile(code, path, root) {
  const tsconfigRaw = readFileSync(join(root, "tsconfig.json"), "utf8");
  const loader = path.endsWith(".ts") ? "ts" : "jsx";
  return tools("esbuild").transformSync(code, {
    loader,
    tsconfigRaw,
    jsxFactory: "h",
    sourcemap: true,
    sourcefile: path,
  });
}

const rollupNeighbour = (name, { file, change }) => ({
  name,
  ...(name === "virtual"
    ? { load: (id) => (file.test(id) ? change("", id) : null) }
    : { transform: (code, id) => (file.test(id) ? { code: change(code), map: null } : null) }),
});

const entriesOf = ({ entries }, folder) =>
  Object.fromEntries(entries.map((name) => [name, `${folder}/src/${name}.js`]));

const rollupAssets = {
  name: "assets",
  load(id) {
    if (!/\.(css|svg)$/.test(id)) return null;
    const file = this.emitFile({ type: "asset", fileName: id.replace(/.*\//, ""), source: readFileSync(id) });
    return { code: `export default ${JSON.stringify(this.getFileName(file))};`, moduleType: "js" };
  },
};

const terser = (config) => ({
  name: "terser",
  renderChunk: (code) =>
    tools("terser").minify(code, { module: config.format === "es", sourceMap: Boolean(config.maps) }),
});

const rollupExternal = ({ externals }) => (externals === "all packages" ? [ALL_PACKAGES] : ["outside"]);
const rollupMaps = ({ maps }) => (maps === "file" ? true : maps);

function rollupOutput(config, root) {
  const names = config.hashes ? "[name].[hash].js" : "[name].js";
  const banner = config.banner ? BANNER : undefined;
  const globals = { outside: "outside" };
  return { name: "Kit", globals, entryFileNames: names, chunkFileNames: names, banner, ...rollupChunks(config, root) };
}

async function rollupLike(config, { root, out, ours }) {
  const isRollup = config.bundler === "rollup";
  const bundler = await load(config.bundler);
  const compiler = {
    name: "compiler",
    transform(code, id) {
      if (!/\.(ts|jsx)$/.test(id)) return null;
      const { code: compiled, map } = compile(code, id, root);
      return { code: compiled, map };
    },
  };
  const rest = [rollupAssets, config.minifier === "terser" || (isRollup && config.minifier) ? terser(config) : null];
  const basics = isRollup
    ? [tools("@rollup/plugin-node-resolve").nodeResolve(), tools("@rollup/plugin-commonjs")(), compiler]
    : [];
  const listed = arrange(config, ours, rollupNeighbour);
  const input = {
    input: entriesOf(config, root),
    ...(config.chunks === "shallow groups" && { preserveEntrySignatures: "allow-extension" }),
    external: rollupExternal(config),
    logLevel: "silent",
    plugins: config.mode === "production" ? [...basics, ...listed, ...rest] : [...listed, ...basics, ...rest],
    ...(!isRollup && { cwd: root, transform: { target: config.target, jsx: { runtime: "classic", pragma: "h" } } }),
  };
  const output = { ...rollupOutput(config, root), dir: out, format: config.format, sourcemap: rollupMaps(config) };
  if (!isRollup) output.minify = config.minifier === "own";
  return {
    async build() {
      rmSync(out, { recursive: true, force: true });
      const bundle = await bundler[config.bundler](input);
      if (isRollup) input.cache = bundle.cache;
      await bundle.write(output);
      await bundle.close();
    },
  };
}

async function vite(config, { root, out, ours }) {
  const { build } = await load(config.bundler);
  const plugins = arrange(config, ours, rollupNeighbour);
  const jsx =
    config.bundler === "vite"
      ? { oxc: { jsx: { runtime: "classic", pragma: "h" } } }
      : { esbuild: { jsxFactory: "h" } };
  const settings = () => ({
    root,
    configFile: false,
    logLevel: "silent",
    mode: config.mode,
    plugins,
    ...jsx,
    build: {
      outDir: out,
      target: config.target,
      minify: config.minifier === "own" ? true : config.minifier,
      terserOptions: { maxWorkers: 1 },
      sourcemap: rollupMaps(config),
      lib: { entry: entriesOf(config, "."), name: "Kit", formats: [config.format] },
      rollupOptions: {
        external: rollupExternal(config),
        output: rollupOutput(config, root),
        ...(config.chunks === "shallow groups" && { preserveEntrySignatures: "allow-extension" }),
      },
    },
  });
  return { build: async () => void (await build(settings())) };
}

async function webpackLike(config, { root, out, ours }) {
  const isRspack = config.bundler === "rspack";
  const webpack = isRspack ? (await load("@rspack/core")).rspack : tools("webpack");
  const loader = join(import.meta.dirname, "neighbour-loader.cjs");
  const { format, typeScript } = config;
  const swc = (syntax) => ({
    loader: "builtin:swc-loader",
    options: {
      jsc: {
        target: "esnext",
        parser: { syntax, jsx: syntax === "ecmascript", decorators: typeScript === "decorators" },
        transform: {
          legacyDecorator: true,
          useDefineForClassFields: typeScript === "defines fields",
          react: { pragma: "h" },
        },
      },
    },
  });
  const compiled = { loader, options: { change: (code, path) => compile(code, path, root) } };
  const rules = [
    { test: /\.svg$/, type: "asset/resource", generator: { filename: "[name][ext]" } },
    { test: /\.jsx$/, ...(isRspack ? swc("ecmascript") : compiled) },
    ...(isRspack
      ? [
          { test: /\.ts$/, ...swc("typescript") },
          { test: /\.css$/, type: "css" },
        ]
      : []),
    ...(isRspack || stripsTypes(config) ? [] : [{ test: /\.ts$/, ...compiled }]),
    ...config.neighbours.map(({ name, isBefore }) => ({
      test: NEIGHBOURS[name].file,
      enforce: isBefore ? "pre" : "post",
      loader,
      options: { change: (code, path) => ({ code: NEIGHBOURS[name].change(code, path) }) },
    })),
  ];
  const filename = config.hashes ? "[name].[contenthash].js" : "[name].js";
  const type = { es: "module", cjs: "commonjs2", iife: "var", umd: "umd" }[format];
  const compiler = webpack({
    context: root,
    mode: config.mode,
    entry: entriesOf(config, "."),
    target: format === "cjs" ? "node" : format === "es" ? "es2022" : "web",
    devtool: { file: "source-map", inline: "inline-source-map" }[config.maps] ?? config.maps,
    externals: config.externals === "all packages" ? [ALL_PACKAGES] : ["outside"],
    experiments: format === "es" && !isRspack ? { outputModule: true } : {},
    output: {
      path: out,
      publicPath: "",
      filename,
      chunkFilename: filename,
      library: format === "es" || format === "cjs" ? { type } : { type, name: "Kit" },
      ...(format === "es" && { module: true, chunkFormat: "module", chunkLoading: "import" }),
    },
    optimization: { minimize: Boolean(config.minifier), ...splitChunks(config) },
    module: { rules },
    plugins: [...ours, ...(config.banner ? [new webpack.BannerPlugin({ banner: BANNER, raw: true })] : [])],
  });
  return {
    async build() {
      compiler.purgeInputFileSystem();
      // Rspack rebuilds only what it is told has changed.
      const changes = { modifiedFiles: new Set([join(root, "src/box.js")]) };
      const stats = await new Promise((done, fail) =>
        compiler.run((error, result) => (error ? fail(error) : done(result)), changes),
      );
      if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
      const { compilation } = stats;
      const tags = config.entries.map((name) => [name, [...compilation.entrypoints.get(name).getFiles()]]);
      return { names: compilation.getAssets().map(({ name }) => name), tags: Object.fromEntries(tags) };
    },
    close: () => new Promise((done) => compiler.close(done)),
  };
}

async function esbuild(config, { root, out, ours }) {
  const names = config.hashes ? "[name].[hash]" : "[name]";
  const neighbour = (name, { file, change }) => ({
    name,
    setup: ({ onLoad }) =>
      onLoad({ filter: file }, ({ path }) => ({ contents: change(readFileSync(path, "utf8"), path) })),
  });
  const context = await tools("esbuild").context({
    absWorkingDir: root,
    entryPoints: entriesOf(config, "."),
    bundle: true,
    outdir: out,
    format: config.format === "es" ? "esm" : config.format,
    globalName: config.format === "iife" ? "Kit" : undefined,
    splitting: config.format === "es" && (config.lazyChunks > 0 || config.entries.length > 1),
    minify: Boolean(config.minifier),
    keepNames: config.mode === "development",
    sourcemap: rollupMaps(config),
    target: config.target,
    entryNames: names,
    chunkNames: "[name].[hash]",
    jsxFactory: "h",
    loader: { ".svg": "file" },
    banner: config.banner ? { js: BANNER } : undefined,
    ...(config.externals === "all packages" ? { packages: "external" } : { external: ["outside"] }),
    logLevel: "silent",
    plugins: arrange(config, ours, neighbour),
  });
  return {
    build: async () => ({ warnings: (await context.rebuild()).warnings.map(({ text }) => text).join() }),
    close: () => context.dispose(),
  };
}

export const start = {
  vite,
  vite7: vite,
  rollup: rollupLike,
  rolldown: rollupLike,
  webpack: webpackLike,
  rspack: webpackLike,
  esbuild,
};
