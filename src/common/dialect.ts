/** All that a file's name and its pragma say about how to read it. */

/** All but `"ts"` may have JSX. There `<T>value` is a type assertion. */
export type Dialect = "js" | "flow" | "ts" | "tsx";

export type ModuleFormat = "module" | "commonjs";

const EXTENSIONS = new Map<string, { dialect: Dialect; format?: ModuleFormat }>([
  [".js", { dialect: "js" }],
  [".mjs", { dialect: "js", format: "module" }],
  [".cjs", { dialect: "js", format: "commonjs" }],
  [".jsx", { dialect: "js" }],
  [".ts", { dialect: "ts" }],
  [".mts", { dialect: "ts", format: "module" }],
  [".cts", { dialect: "ts", format: "commonjs" }],
  [".tsx", { dialect: "tsx" }],
]);

/** Each with its dot. */
export const SOURCE_EXTENSIONS: readonly string[] = [...EXTENSIONS.keys()];
export const JAVASCRIPT_EXTENSIONS: readonly string[] = SOURCE_EXTENSIONS.filter(
  (name) => EXTENSIONS.get(name)?.dialect === "js",
);

function extensionOf(filename = ""): string {
  return filename.slice(Math.max(filename.lastIndexOf("."), 0)).toLowerCase();
}

/** Any name that is not TypeScript's means JavaScript. That is Flow if `code` is given and opens with the pragma. */
export function dialectOf(filename: string | undefined, code = ""): Dialect {
  const dialect = EXTENSIONS.get(extensionOf(filename))?.dialect ?? "js";
  return dialect === "js" && opensWithFlowPragma(code) ? "flow" : dialect;
}

export function isTypeScript(dialect: Dialect): boolean {
  return dialect === "ts" || dialect === "tsx";
}

/** Whether the name says that the file will meet a compiler. One that ends in .js may meet the engine as it is. */
export function needsCompiler(filename: string | undefined): boolean {
  return isTypeScript(dialectOf(filename)) || extensionOf(filename) === ".jsx";
}

/** Whether the name has one of the `SOURCE_EXTENSIONS`. */
export function isSourceFile(filename: string): boolean {
  return EXTENSIONS.has(extensionOf(filename));
}

/** How the file is run, if its extension says. A `.cts` file may still be written with `import` and `export`. */
export function formatOf(filename: string | undefined): ModuleFormat | undefined {
  return EXTENSIONS.get(extensionOf(filename))?.format;
}

/** Such as `a.d.ts` or `a.d.css.ts`. The `#private;` markers in these files are types. */
export function isDeclarationFile(filename: string | undefined): boolean {
  return dialectOf(filename) === "ts" && /\.d(\.[^./\\]+)?\.\w+$/i.test(filename ?? "");
}

/** Whether a text has the word that Babel's Flow plugins look for in comments. */
export function mentionsFlow(text: string): boolean {
  return /@(no)?flow\b/.test(text);
}

/** A comment, hashbang or directive: what may stand before the pragma. */
const OPENING_PART = /[\s;]*(?:(\/\/.*|\/\*[\s\S]*?\*\/)|#!.*|"[\w :-]*"|'[\w :-]*')/y;
/** A word of its own, unlike that in `me@flow.org` or `@flow/core`. */
const PRAGMA = /\B@(no)?flow(?![\w/-]|\.\w)/;

function opensWithFlowPragma(code: string): boolean {
  OPENING_PART.lastIndex = 0;
  for (let part = OPENING_PART.exec(code); part; part = OPENING_PART.exec(code)) {
    if (PRAGMA.test(part[1] ?? "")) return true;
  }
  return false;
}
