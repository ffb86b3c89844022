// Each transpiler, set to lower class members and as little else as it allows.
import babel from "@babel/core";
import swc from "@swc/core";
import esbuild from "esbuild";
import { transformSync as oxc } from "oxc-transform";
import ts from "typescript";
import plugin, { transform } from "../../dist/index.mjs";

export const BABEL_PLUGINS = [
  "class-static-block",
  "class-properties",
  "private-methods",
  "private-property-in-object",
].map((name) => `@babel/plugin-transform-${name}`);

export function withBabel(options) {
  const settings = {
    cwd: import.meta.dirname,
    configFile: false,
    babelrc: false,
    sourceType: "unambiguous",
    compact: false,
    ...options,
  };
  return (code) => babel.transformSync(code, settings).code;
}

export const ours = (options) => (code) => transform(code, options).code;
export const oursInBabel = withBabel({ plugins: [plugin] });

export const peers = {
  Babel: withBabel({ plugins: BABEL_PLUGINS }),
  esbuild: (code) => esbuild.transformSync(code, { target: "es2021", logLevel: "silent" }).code,
  swc: (code) => swc.transformSync(code, { swcrc: false, isModule: "unknown", jsc: { target: "es2021" } }).code,
  tsc: (code) =>
    ts.transpileModule(code, {
      fileName: "input.js",
      compilerOptions: { target: "es2021", module: "preserve", useDefineForClassFields: true },
    }).outputText,
  oxc: (code) => oxc("input.js", code, { target: "es2021", sourceType: "unambiguous" }).code,
};
