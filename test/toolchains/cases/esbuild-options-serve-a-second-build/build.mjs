import { readFileSync } from "node:fs";
import downlevelPrivate from "babel-plugin-downlevel-private/esbuild";
import { build } from "esbuild";

const options = { entryPoints: ["main.js"], bundle: true, target: "es2017", outfile: "out.js", plugins: [downlevelPrivate()] };
const built = async () => (await build(options)) && readFileSync("out.js", "utf8");
console.log((await built()) === (await built()));
