// node build.mjs [--serve]: writes dist/, whose files refer to each other by relative paths alone.
import { cpSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build, context } from "esbuild";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
const common = { absWorkingDir: process.cwd(), bundle: true, minify: true, target: "es2022", logLevel: "warning" };

// The sandbox can load no file, so it gets its worker as text.
const runner = await build({ ...common, entryPoints: ["src/sandbox/runner.ts"], write: false });

rmSync("dist", { recursive: true, force: true });
cpSync("index.html", "dist/index.html");
const site = await context({
  ...common,
  entryPoints: { page: "src/page/main.ts", style: "src/page/style.css", compiler: "src/compiler/worker.ts" },
  outdir: "dist",
  format: "esm",
  splitting: true,
  chunkNames: "[name]-[hash]",
  alias: { "babel-plugin-downlevel-private": "../dist/index.mjs" },
  define: { RUNNER_CODE: JSON.stringify(runner.outputFiles[0].text) },
});
await site.rebuild();
if (process.argv.includes("--serve")) {
  const { port } = await site.serve({ servedir: "dist", host: "127.0.0.1" });
  console.log(`The playground is at http://127.0.0.1:${port}/`);
} else await site.dispose();
