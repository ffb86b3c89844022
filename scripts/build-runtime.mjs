// Derives both forms of the helpers from src/runtime: the ES5 modules in runtime/, and the ES2015
// code in dist/helpers/parts.js that is copied into files.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import babel from "@babel/core";
import { rollup } from "rollup";
import { minify_sync as minify } from "terser";

const { types: t } = babel;

// Function names cost bytes in every file, and a `typeof` helper would read the global Symbol.
const ES5 = ["transform-typeof-symbol", "transform-function-name"];
const ES2015 = [
  ...ES5,
  ...["arrow-functions", "block-scoping", "shorthand-properties"].map((name) => `transform-${name}`),
];

/** A closure such as `() => Object.getPrototypeOf`, which calls nothing. */
function onlyReads(path) {
  const { body } = path.node;
  const value = t.isBlockStatement(body) ? body.body.length === 1 && body.body[0].argument : body;
  let object = value;
  while (t.isMemberExpression(object, { computed: false })) object = object.object;
  return t.isIdentifier(object, { name: "Object" });
}

// A sloppy frame would show its `this` to Error.prepareStackTrace, and a bundler may drop a module's strictness.
const strictFunctions = {
  visitor: {
    Function(path) {
      if (path.getFunctionParent() || onlyReads(path)) return;
      path.ensureBlock();
      path.node.body.directives = [t.directive(t.directiveLiteral("use strict"))];
    },
  },
};

const compiler = (exclude) => ({
  name: "compiler",
  resolveId: (id) => resolve("src/runtime", id.replace(/\.js$/, ".ts")),
  transform: (code, filename) =>
    babel.transformSync(code, {
      filename,
      configFile: false,
      shouldPrintComment: (text) => text.includes("__PURE__"),
      presets: [["@babel/preset-env", { modules: false, exclude }], "@babel/preset-typescript"],
      // A template must become `+`, not a call of String.prototype.concat.
      assumptions: { noNewArrows: true, ignoreToPrimitiveHint: true, noDocumentAll: true },
    }).code,
});

async function bundle(entry, format, exclude) {
  const build = await rollup({ input: entry, plugins: [compiler(exclude)] });
  const { code } = (await build.generate({ format })).output[0];
  return `${babel.transformSync(code, { configFile: false, plugins: [strictFunctions] }).code}\n`;
}

/** Cuts a bundle at its top-level constants, and each of those at the names that it refers to. */
function cutIntoParts(code, parts) {
  babel.traverse(babel.parseSync(code, { configFile: false }), {
    Program(program) {
      for (const statement of program.get("body")) {
        if (statement.isExportNamedDeclaration()) continue;
        if (!statement.isVariableDeclaration()) throw new Error(`Not a constant: ${statement}`);
        const [{ id, init }] = statement.node.declarations;
        const pieces = [];
        let position = init.leadingComments?.[0].start ?? init.start;
        statement.traverse({
          ReferencedIdentifier({ node, parent, scope }) {
            const binding = scope.getBinding(node.name);
            if (binding ? binding.scope !== program.scope : node.name === "arguments") return;
            if (parent.shorthand) throw new Error(`A shorthand property cannot be renamed: ${node.name}`);
            pieces.push(code.slice(position, node.start), `${binding ? "part" : "global"}:${node.name}`);
            position = node.end;
          },
        });
        parts[id.name] = [...pieces, code.slice(position, init.end)].map((piece) => piece.replace(/\n+/g, "\n"));
      }
    },
  });
}

/** Puts the code of another part in the place of its name. */
function embed(pieces, name, inner) {
  const at = pieces.indexOf(name);
  const [opening, closing] = [`${pieces[at - 1]}(${inner[0]}`, `${inner.at(-1)})${pieces[at + 1]}`];
  return [...pieces.slice(0, at - 1), opening, ...inner.slice(1, -1), closing, ...pieces.slice(at + 2)];
}

/** The names in a part become free variables with a number, which the minifier leaves alone. */
function compact(pieces) {
  const code = pieces.map((piece, index) => (index % 2 ? `$${index}$` : piece)).join("");
  const minified = minify(`part = ${code}`, { ecma: 2015, compress: { directives: false, inline: false } }).code;
  return minified
    .slice("part=".length, -1)
    .split(/\$(\d+)\$/)
    .map((piece, index) => (index % 2 ? pieces[piece] : piece));
}

export async function buildRuntime() {
  const module = await bundle("index.js", "es", ES5);
  mkdirSync("runtime");
  writeFileSync("runtime/index.mjs", module);
  // Code compiled to CommonJS reads a helper at each use, so a replaced one would be handed the stores.
  writeFileSync("runtime/index.js", `${await bundle("index.js", "cjs", ES5)}Object.freeze(exports);\n`);
  writeFileSync("runtime/index.d.ts", 'export * from "../dist/runtime/index.js";\n');
  writeFileSync("runtime/index.d.mts", 'export * from "../dist/runtime/index.js";\n');
  for (const file of readdirSync("dist/runtime")) if (file.endsWith(".js")) rmSync(`dist/runtime/${file}`);

  const parts = {};
  for (const entry of ["index.js", "eager.js", "unshadowed.js"]) cutIntoParts(await bundle(entry, "es", ES2015), parts);
  // A file with the eager store has no other use for the function that makes it.
  parts.eagerStore = embed(parts.eagerStore, "part:storeWith", parts.storeWith);
  const compactParts = Object.fromEntries(Object.entries(parts).map(([name, pieces]) => [name, compact(pieces)]));
  writeFileSync("dist/helpers/parts.js", `module.exports = ${JSON.stringify({ parts, compactParts })};\n`);
}
