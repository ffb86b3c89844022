// The files of a drawn project. Each module hands an instance to the global `probe`, and results to `log`.

/** The line of src/box.js with this text is what a source map must lead to. */
export const LANDMARK = "thrown in a private method";

const SHADER = "const shader = `\n#include <common>\n#define PI 3`, colour = '#fff'; // class #comment\n";

/** Only the members marked `§` are private, and only if the project has private syntax. */
const classOf = (name, more = "") => `class ${name} {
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

const box = (value) => `${SHADER}export ${classOf(
  "Box",
  `
  §fail() {
    throw new Error("${LANDMARK}");
  }
  fail() { return this.§fail(); }`,
)}log("STAMP", "${value}", shader, colour);
`;

const model = (isDecorated, isOnlyStripped) => `import type { Id } from "./types";
class Base { set label(text: string) { log("setter", text); } }
${isDecorated ? 'const column = (_: object, key: string) => log("decorated", key);' : ""}
export class Model<T> extends Base {
  ${isDecorated ? "@column " : ""}size: number = 2;
  // @ts-ignore
  label = "hello";
  §id: Id = 7;
  constructor(${isOnlyStripped ? "" : "readonly "}given?: T) { super(); }
  read(): number { return this.§id; }
}
probe("Model", new Model<string>("given"));
log(Object.keys(new Model()).sort().join());
`;

const VIEW = `import { h } from "./h.js";
class View {
  §text = "it's #1";
  read() { return <b title="#top">Don't {this.§text}</b>; }
}
probe("View", new View());
`;

export const spell = (text, isPrivate) => text.replaceAll("§", isPrivate ? "#" : "_");

export const VIRTUAL = `export ${classOf("Virtual")}`;

/** The module that each probed class is in. */
export const HOMES = {
  Box: "src/box.js",
  Model: "src/model.ts",
  View: "src/view.jsx",
  Script: "src/script.js",
  Lazy: "src/lazy.js",
  Virtual: "src/virtual.js",
  Modern: "node_modules/modern/index.js",
  Common: "node_modules/common/index.js",
};

export const hasPrivateBox = (config, isEdited) =>
  config.hasPrivateSyntax && (isEdited || config.edit !== "adds private syntax");

export const editedBox = (config) => spell(box("second"), hasPrivateBox(config, true));

/** Whether TypeScript is left to webpack's own support, which compiles nothing. */
export const stripsTypes = ({ bundler, typeScript, mode }) =>
  bundler === "webpack" && typeScript === "defines fields" && mode === "development";

export function filesOf(config) {
  const { typeScript, externals } = config;
  const bundlesPackages = externals !== "all packages";
  const imports = [
    typeScript && "./model.ts",
    config.jsx && "./view.jsx",
    config.script && "./script.js",
    config.assets && "./page.css",
    config.neighbours.some(({ name }) => name === "virtual") && "./virtual.js",
    config.esDependency && bundlesPackages && "modern",
    config.commonJsDependency && bundlesPackages && "common",
  ];
  const compilerOptions = {
    useDefineForClassFields: typeScript === "defines fields",
    experimentalDecorators: typeScript === "decorators",
  };
  const files = {
    "package.json": '{ "name": "drawn" }',
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "src/main.js": [
      'import { Box } from "./box.js";',
      ...imports.filter(Boolean).map((request) => `import "${request}";`),
      externals && 'import * as outside from "outside";\nlog(outside.word);',
      config.assets && 'import logo from "./logo.svg";\nlog(typeof logo);',
      "try { new Box().fail(); } catch (error) { log(error.message.length); }",
      config.splits && 'wait(import("./lazy.js").then(({ Lazy }) => log(new Lazy().read())));',
      "export { Box };",
    ]
      .filter(Boolean)
      .join("\n"),
    "src/model.ts": model(typeScript === "decorators", stripsTypes(config)),
    "src/types.ts": "export type Id = number;",
    "src/view.jsx": VIEW,
    "src/h.js": "export const h = (tag, attributes, ...children) => [tag, attributes.title, ...children].join();",
    "src/script.js": `// A script has no exports.\n${classOf("Script")}`,
    "src/lazy.js": `export ${classOf("Lazy")}`,
    "src/virtual.js": "// A neighbouring plugin makes this module.\n",
    "src/page.css": ".class #id { color: #fff; }",
    "src/logo.svg": '<svg xmlns="http://www.w3.org/2000/svg"><style>.class #id {}</style></svg>',
    "node_modules/modern/package.json": '{ "name": "modern", "type": "module", "main": "index.js" }',
    "node_modules/modern/index.js": `export default ${classOf("Modern")}`,
    "node_modules/common/package.json": '{ "name": "common", "main": "index.js" }',
    "node_modules/common/index.js": `${classOf("Common")}module.exports = Common;`,
  };
  const spelt = Object.entries(files).map(([name, text]) => [name, spell(text, config.hasPrivateSyntax)]);
  return { ...Object.fromEntries(spelt), "src/box.js": spell(box("first"), hasPrivateBox(config, false)) };
}
