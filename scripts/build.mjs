// Builds dist/ (the compiler) and runtime/ (the helpers that lowered code imports).
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { VISITOR_KEYS } from "@babel/types";
import { buildSync } from "esbuild";
import { buildRuntime } from "./build-runtime.mjs";

/** Removes the declaration files that no entry point leads to. */
function keepPublicDeclarations() {
  const all = readdirSync("dist", { recursive: true }).map((file) => join("dist", file));
  const needed = new Set([join("runtime", "index.d.ts"), ...all.filter((file) => /\.d\.[cm]ts$/.test(file))]);
  for (const file of needed) {
    for (const [, path] of readFileSync(file, "utf8").matchAll(/"(\.[^"]*)\.js"/g))
      needed.add(join(dirname(file), `${path}.d.ts`));
  }
  for (const file of all) if (file.endsWith(".d.ts") && !needed.has(file)) rmSync(file);
}

/** Node 15 cannot require a built-in module by its `node:` name. */
function dropNodePrefixes() {
  for (const file of readdirSync("dist", { recursive: true }).filter((name) => /\.c?js$/.test(name))) {
    const path = join("dist", file);
    writeFileSync(path, readFileSync(path, "utf8").replaceAll('require("node:', 'require("'));
  }
}

/** As dependencies, with their second builds and sources, parse5 and entities would take seven times the room. */
function bundleHtmlParser() {
  const licences = ["parse5", "entities"].map(
    (name) => `${name}:\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`,
  );
  buildSync({
    entryPoints: ["src/pages/parse5.ts"],
    outfile: "dist/pages/parse5.js",
    bundle: true,
    platform: "node",
    target: "node14.18",
    banner: { js: `/*!\n${licences.join("\n")}*/` },
  });
}

function stampBuild() {
  const hash = createHash("sha256");
  const scripts = readdirSync("dist", { recursive: true }).filter((name) => /\.c?js$/.test(name));
  for (const file of scripts.sort()) hash.update(readFileSync(join("dist", file)));
  writeFileSync("dist/common/build-id.js", `exports.BUILD_ID = "${hash.digest("hex").slice(0, 16)}";\n`);
}

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
for (const folder of ["dist", "runtime"]) rmSync(folder, { recursive: true, force: true });
execFileSync(process.execPath, [createRequire(import.meta.url).resolve("typescript/bin/tsc")], { stdio: "inherit" });
dropNodePrefixes();
await buildRuntime();
writeFileSync("dist/standalone/visitor-keys.js", `exports.VISITOR_KEYS = ${JSON.stringify(VISITOR_KEYS)};\n`);
bundleHtmlParser();
keepPublicDeclarations();
stampBuild();
chmodSync("dist/cli/bin.js", 0o755);
