// Derives both forms of the helpers from src/runtime: the ES5 modules in runtime/, and the syntax
// trees in dist/helpers/parts.js that are copied into files.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import babel from "@babel/core";
import { rollup } from "rollup";

const { types: t } = babel;

const toEs5 = {
  name: "es5",
  resolveId: (id) => resolve("src/runtime", id.replace(/\.js$/, ".ts")),
  transform: (code, filename) =>
    babel.transformSync(code, {
      filename,
      configFile: false,
      shouldPrintComment: (text) => text.includes("__PURE__"),
      presets: [
        // Function names cost bytes in every file, and a `typeof` helper would read the global Symbol.
        ["@babel/preset-env", { modules: false, exclude: ["transform-typeof-symbol", "transform-function-name"] }],
        "@babel/preset-typescript",
      ],
      // A template must become `+`, not a call of String.prototype.concat.
      assumptions: { noNewArrows: true, ignoreToPrimitiveHint: true },
    }).code,
};

async function bundle(entry, format) {
  const build = await rollup({ input: entry, plugins: [toEs5] });
  return (await build.generate({ format })).output[0].code;
}

/** Cuts a bundle at its top-level variables, and marks what each refers to. */
function cutIntoParts(code, parts) {
  const isPosition = (key) => ["start", "end", "loc", "extra"].includes(key);
  babel.traverse(babel.parseSync(code, { configFile: false }), {
    Program(program) {
      const inits = [];
      for (const statement of program.get("body")) {
        if (statement.isExportNamedDeclaration()) continue;
        if (!statement.isVariableDeclaration()) throw new Error(`Not a constant: ${statement}`);
        inits.push(...statement.node.declarations);
      }
      program.traverse({
        ReferencedIdentifier({ node, scope }) {
          const binding = scope.getBinding(node.name);
          if (binding?.scope === program.scope) node.name = `part:${node.name}`;
          else if (!binding && node.name !== "arguments") node.name = `global:${node.name}`;
        },
        // A sloppy frame would show its `this` to Error.prepareStackTrace.
        Function(path) {
          if (!path.getFunctionParent()) path.node.body.directives = [t.directive(t.directiveLiteral("use strict"))];
        },
      });
      for (const { id, init } of inits) {
        parts[id.name] = {
          init: JSON.parse(JSON.stringify(init, (key, value) => (isPosition(key) ? undefined : value))),
        };
      }
    },
  });
}

export async function buildRuntime() {
  const module = await bundle("index.js", "es");
  mkdirSync("runtime");
  writeFileSync("runtime/index.mjs", module);
  // Code compiled to CommonJS reads a helper at each use, so a replaced one would be handed the stores.
  writeFileSync("runtime/index.js", `${await bundle("index.js", "cjs")}Object.freeze(exports);\n`);
  writeFileSync("runtime/index.d.ts", 'export * from "../dist/runtime/index.js";\n');
  writeFileSync("runtime/index.d.mts", 'export * from "../dist/runtime/index.js";\n');
  for (const file of readdirSync("dist/runtime")) if (file.endsWith(".js")) rmSync(`dist/runtime/${file}`);

  const parts = {};
  cutIntoParts(module, parts);
  cutIntoParts(await bundle("unshadowed.js", "es"), parts);
  writeFileSync("dist/helpers/parts.js", `exports.parts = JSON.parse(${JSON.stringify(JSON.stringify(parts))});\n`);
}
