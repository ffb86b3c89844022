const webpack = require("webpack4");
const downlevelPrivate = require("babel-plugin-downlevel-private/webpack");
const cures = require("./cures.cjs")(webpack);
// The second entry reaches the package's own imports even while its name cannot be resolved.
const entry = ["./node_modules/p-queue/dist/index.js", "./main.js"];
webpack({ mode: "none", entry, ...cures, plugins: [...cures.plugins, downlevelPrivate()] }, (error, stats) => {
  if (error) throw error;
  for (const { message } of stats.compilation.errors) console.log(message);
});
