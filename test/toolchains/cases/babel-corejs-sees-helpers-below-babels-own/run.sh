babel input.js -o out.js
no-private out.js
node --no-experimental-require-module --no-experimental-detect-module -e 'delete globalThis.WeakMap; require("./out.js")'
