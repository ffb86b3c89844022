import downlevelPrivate from "babel-plugin-downlevel-private/webpack";

export default { mode: "none", entry: "./main.js", output: { assetModuleFilename: "copies/[name][ext]" }, plugins: [downlevelPrivate()] };
