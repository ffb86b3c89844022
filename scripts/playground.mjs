// Installs what the playground needs, builds this package, and hands its arguments to the playground's own build.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const run = (command) => execSync(command, { stdio: "inherit" });
// `npm ci` builds too.
run(existsSync("node_modules") ? "npm run build" : "npm ci");
if (!existsSync("playground/node_modules")) run("npm ci --prefix playground");
await import("../playground/build.mjs");
