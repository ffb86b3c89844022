// node bundle.js <bundler> <entry> <folder> [plugin]: one production build. Rollup has no minifier of its own.
const [bundler, input, dir, withPlugin] = process.argv.slice(2);
const plugins = withPlugin ? [(await import(`../../dist/bundlers/${bundler}.mjs`)).default()] : [];

async function webpackLike(name) {
  const { default: webpack } = await import(name);
  const config = { mode: "production", entry: input, devtool: "source-map", output: { path: dir }, plugins };
  const stats = await new Promise((done, fail) =>
    webpack(config, (error, result) => (error ? fail(error) : done(result))),
  );
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
}

const builds = {
  esbuild: async () =>
    (await import("esbuild")).build({
      entryPoints: [input],
      bundle: true,
      format: "esm",
      outdir: dir,
      minify: true,
      sourcemap: true,
      plugins,
    }),
  rolldown: async () =>
    (await import("rolldown")).build({
      input,
      logLevel: "silent",
      output: { dir, minify: true, sourcemap: true },
      plugins,
    }),
  vite: async () =>
    (await import("vite")).build({
      configFile: false,
      logLevel: "error",
      plugins,
      build: { outDir: dir, sourcemap: true, rolldownOptions: { input } },
    }),
  async rollup() {
    const [{ rollup }, { nodeResolve }] = [await import("rollup"), await import("@rollup/plugin-node-resolve")];
    await (await rollup({ input, logLevel: "silent", plugins: [nodeResolve(), ...plugins] })).write({
      dir,
      sourcemap: true,
    });
  },
  rspack: () => webpackLike("@rspack/core"),
  webpack: () => webpackLike("webpack"),
};

await builds[bundler]();
