// Builds dist/ (the compiler) and runtime/ (the helpers that lowered code imports).
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { buildRuntime } from "./build-runtime.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
for (const folder of ["dist", "runtime"]) rmSync(folder, { recursive: true, force: true });
execFileSync(process.execPath, [createRequire(import.meta.url).resolve("typescript/bin/tsc")], { stdio: "inherit" });
await buildRuntime();
chmodSync("dist/cli/bin.js", 0o755);
