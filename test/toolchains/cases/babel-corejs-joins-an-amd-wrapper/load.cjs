const code = require("node:fs").readFileSync("out.js", "utf8");
delete globalThis.WeakMap;
const define = (names, factory) => factory(...names.map((name) => (name === "exports" ? {} : require(name))));
// Babel leaves the polyfills of its own helpers outside the wrapper, where an AMD loader does not wait for them.
new Function("define", "require", code)(define, () => {});
