// The files of a drawn project. Each module hands an instance to the global `probe`, and results to `log`.

/** The line of src/box.js with this text is what a source map must lead to. */
export const LANDMARK = "thrown in a private method";

const SHADER = "const shader = `\n#include <common>\n#define PI 3`, colour = '#fff'; // class #comment\n";

export const RUNTIME = "babel-plugin-downlevel-private/runtime";
export const IMPORT_RUNTIME = `import { store } from "${RUNTIME}";\nglobalThis.use(store);\n`;

/**
 * Only the members marked `§` are private, and only if the project has private syntax. With `isPlain`, a class is written
 * as it might be by hand, with no syntax that any target lowers.
 */
const classOf = (name, isPlain, more = "") =>
  isPlain
    ? `class ${name} { read() { return 1; } fail() { throw new Error(); } }\nprobe("${name}", new ${name}());\n`
    : `class ${name} {
  §count = 1;
  static §madeOf${name} = 0;
  open = "${name}";
  static { globalThis.log("static block of ${name}"); }
  constructor() { ${name}.§madeOf${name}++; }
  §step(by) { return this.§count += by; }
  read() { return this.§step(0) + ${name}.§madeOf${name}; }${more}
}
probe("${name}", new ${name}());
`;

const box = (value, isPlain) => `${SHADER}export ${classOf(
  "Box",
  isPlain,
  `
  §fail() {
    throw new Error("${LANDMARK}");
  }
  fail() { return this.§fail(); }`,
)}log("STAMP", "${value}", shader, colour);
`;

const model = (isDecorated, isOnlyStripped, isPlain) => `import type { Id } from "./types";
class Base { set label(text: string) { log("setter", text); } }
${isDecorated ? 'const column = (_: object, key: string) => log("decorated", key);' : ""}
export class Model<T> extends Base {${
  isPlain
    ? `${isDecorated ? "@column " : ""}read() { return 1; }`
    : `
  ${isDecorated ? "@column " : ""}size: number = 2;
  // @ts-ignore
  label = "hello";
  §id: Id = 7;
  constructor(${isOnlyStripped ? "" : "readonly "}given?: T) { super(); }
  read(): number { return this.§id; }`
}
}
probe("Model", new Model<string>("given"));
log(Object.keys(new Model()).sort().join());
`;

const view = (isPlain) => `class View {
  ${isPlain ? "" : `§text = "it's #1";`}
  read() { return <b title="#top">Don't {this.${isPlain ? "text" : "§text"}}</b>; }
}
probe("View", new View());
`;

const spell = (text, isPrivate) => text.replaceAll("§", isPrivate ? "#" : "_");

/** The module that each probed class is in. */
export const HOMES = {
  Box: "src/box.js",
  Model: "src/model.ts",
  View: "src/view.jsx",
  Script: "src/script.js",
  Lazy: "src/lazy.js",
  Late: "src/late.js",
  Shared: "src/shared.js",
  Other: "src/other.js",
  Virtual: "src/virtual.js",
  Modern: "node_modules/modern/index.js",
  Heavy: "node_modules/heavy/index.js",
  Common: "node_modules/common/index.js",
};

export const hasPrivateBox = (config, isEdited) =>
  config.hasPrivateSyntax && (isEdited || config.edit !== "adds private syntax");

/** Whether TypeScript is left to webpack's own support, which compiles nothing. */
export const stripsTypes = ({ bundler, typeScript, mode }) =>
  bundler === "webpack" && typeScript === "defines fields" && mode === "development";

/**
 * `twin` says of each class whether it is written plainly, and whether its module imports the runtime. `generated.txt` is
 * what a neighbouring plugin makes of `src/virtual.js`.
 */
export function filesOf(config, isEdited, twin = () => ({})) {
  const { typeScript, externals, lazyChunks } = config;
  const bundlesPackages = externals !== "all packages";
  const lines = (...all) => all.filter(Boolean).join("\n");
  const importing = (...requests) => lines(...requests.map((request) => request && `import "${request}";`));
  const moduleWith = (name, write, imports = "") => {
    const { isPlain, importsRuntime } = twin(name);
    const text = lines(imports, importsRuntime && IMPORT_RUNTIME, write(isPlain));
    return spell(text, name === "Box" ? hasPrivateBox(config, isEdited) : config.hasPrivateSyntax);
  };
  const exporting = (name, imports) => moduleWith(name, (isPlain) => `export ${classOf(name, isPlain)}`, imports);
  const lazily = (name) =>
    `later(() => import("./${name.toLowerCase()}.js").then(({ ${name} }) => log(new ${name}().read())));`;
  const modern = config.esDependency && bundlesPackages && "modern";
  const compilerOptions = {
    useDefineForClassFields: typeScript === "defines fields",
    experimentalDecorators: typeScript === "decorators",
  };
  return {
    "package.json": '{ "name": "drawn" }',
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "src/main.js": lines(
      'import { Box } from "./box.js";',
      importing(
        typeScript && "./model.ts",
        config.jsx && "./view.jsx",
        config.script && "./script.js",
        config.assets && "./page.css",
        config.neighbours.some(({ name }) => name === "virtual") && "./virtual.js",
        modern,
        config.commonJsDependency && bundlesPackages && "common",
      ),
      externals && 'import * as outside from "outside";\nlog(outside.word);',
      config.assets && 'import logo from "./logo.svg";\nlog(typeof logo);',
      "try { new Box().fail(); } catch (error) { log(error.message.length); }",
      'probe("Main");',
      lazyChunks > 0 && lazily("Lazy"),
      lazyChunks > 1 && lazily("Late"),
      "export { Box };",
    ),
    "src/other.js": exporting("Other", importing("./shared.js", modern)) + (lazyChunks > 1 ? lazily("Late") : ""),
    "src/box.js": moduleWith("Box", (isPlain) => box(isEdited ? "second" : "first", isPlain)),
    "src/model.ts": moduleWith("Model", (isPlain) => model(typeScript === "decorators", stripsTypes(config), isPlain)),
    "src/types.ts": "export type Id = number;",
    "src/view.jsx": moduleWith("View", view, 'import { h } from "./h.js";'),
    "src/h.js": "export const h = (tag, attributes, ...children) => [tag, attributes.title, ...children].join();",
    "src/script.js": moduleWith("Script", (isPlain) => `// A script has no exports.\n${classOf("Script", isPlain)}`),
    "src/lazy.js": exporting("Lazy", importing(lazyChunks > 1 && "./shared.js")),
    "src/late.js": exporting("Late", importing("./shared.js", bundlesPackages && "heavy")),
    "src/shared.js": exporting("Shared"),
    "src/virtual.js": "// A neighbouring plugin makes this module.\n",
    "src/generated.txt": exporting("Virtual"),
    "src/page.css": ".class #id { color: #fff; }",
    "src/logo.svg": '<svg xmlns="http://www.w3.org/2000/svg"><style>.class #id {}</style></svg>',
    "node_modules/modern/package.json": '{ "name": "modern", "type": "module", "main": "index.js" }',
    "node_modules/modern/index.js": moduleWith("Modern", (isPlain) => `export default ${classOf("Modern", isPlain)}`),
    "node_modules/heavy/package.json": '{ "name": "heavy", "type": "module", "main": "index.js" }',
    "node_modules/heavy/index.js": exporting("Heavy"),
    "node_modules/common/package.json": '{ "name": "common", "main": "index.js" }',
    "node_modules/common/index.js": spell(
      `${classOf("Common", twin("Common").isPlain)}module.exports = Common;`,
      config.hasPrivateSyntax,
    ),
  };
}
