import { rspack } from "@rspack/core";
import downlevelPrivate from "babel-plugin-downlevel-private/rspack";

const rules = [{ test: /\.bin$/, type: "asset/resource", generator: { filename: "clip.bin" } }];
rspack({ mode: "development", devtool: "eval-source-map", target: "node", entry: "./main.mjs", module: { rules }, plugins: [downlevelPrivate()] }, (error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
});
