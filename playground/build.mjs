// node build.mjs [--serve]: writes dist/, whose files refer to each other by relative paths alone.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build, context } from "esbuild";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
const common = { absWorkingDir: process.cwd(), bundle: true, minify: true, target: "es2022", logLevel: "warning" };

const textOf = async (entry, options) =>
  (await build({ ...common, ...options, entryPoints: [entry], write: false })).outputFiles[0].text;

// The sandbox can load no file, so it gets its worker and our runtime as text.
const runner = await textOf("src/sandbox/runner.ts");
const runtime = {
  module: await textOf("../runtime/index.mjs", { format: "esm" }),
  commonjs: await textOf("../runtime/index.mjs", { format: "cjs" }),
};
// A browser shows nothing while a style sheet is on its way, not even that the page is loading.
const style = `<style>${await textOf("src/page/style.css")}</style>`;
const page = readFileSync("index.html", "utf8").replace(/<link rel="stylesheet".*>/, () => style);

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
writeFileSync("dist/index.html", page);
const site = await context({
  ...common,
  entryPoints: { page: "src/page/main.ts", compiler: "src/compiler/worker.ts" },
  outdir: "dist",
  format: "esm",
  splitting: true,
  chunkNames: "[name]-[hash]",
  alias: { "babel-plugin-downlevel-private": "../dist/index.mjs" },
  define: { RUNNER_CODE: JSON.stringify(runner), RUNTIME_CODE: JSON.stringify(runtime) },
});
await site.rebuild();
if (process.argv.includes("--serve")) {
  const { port } = await site.serve({ servedir: "dist", host: "127.0.0.1" });
  console.log(`The playground is at http://127.0.0.1:${port}/`);
} else await site.dispose();
