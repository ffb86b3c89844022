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

/** What React Native's preset runs. */
export const LOOSE_PLUGINS = BABEL_PLUGINS.map((name, index) => [name, index ? { loose: true } : {}]);

/** Turns each `#name` into `_name$1`, as its author would have written it with no private members. It is not exact. */
export function toOrdinaryProperties({ types }) {
  let classes = 0;
  const rename = (path) => {
    const own = new Set(path.node.body.filter((member) => types.isPrivate(member)).map(({ key }) => key.id.name));
    const suffix = `$${++classes}`;
    path.traverse({
      PrivateName(name) {
        if (!own.has(name.node.id.name)) return;
        const { parent } = name;
        const text = `_${name.node.id.name}${suffix}`;
        if (name.key === "key") parent.type = parent.type.replace("Private", "");
        parent[name.key] = name.key === "left" ? types.stringLiteral(text) : types.identifier(text);
      },
    });
  };
  return { visitor: { Program: (program) => program.traverse({ ClassBody: { exit: rename } }) } };
}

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
