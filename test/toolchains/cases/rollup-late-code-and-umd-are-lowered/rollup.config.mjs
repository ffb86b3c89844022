import downlevelPrivate from "babel-plugin-downlevel-private/rollup";

const late = { name: "late", renderChunk: (code) => `${code}\nLib.late = new (class { #y = 2; y = this.#y; })().y;` };
export default { input: "main.js", output: { file: "out.js", format: "umd", name: "Lib" }, plugins: [downlevelPrivate(), late] };
