const { readdirSync, readFileSync } = require("fs");
// Enough of a page for Vite's polyfill of modulepreload to stand down.
global.document = { createElement: () => ({ relList: { supports: () => true }, style: {} }) };
new Function("global", `"use strict"; ${readFileSync(`dist/assets/${readdirSync("dist/assets")[0]}`)}`)(global);
