const loaded = {};
const page = { System: { register: (_, declare) => declare((name, value) => (typeof name === "string" ? (loaded[name] = value) : Object.assign(loaded, name)), {}).execute() } };
require("node:vm").runInNewContext(require("node:fs").readFileSync("out.js", "utf8"), page);
loaded.make();
console.log(loaded.Safe.is(new loaded.Safe()), Object.keys(page).slice(1));
