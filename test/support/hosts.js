const babel = require("@babel/core");
const { parse } = require("@babel/parser");
const { traverseFast } = require("@babel/types");
const plugin = require("../..");

/** Both ways to lower code. Each takes the plugin's options, with `filename` and `sourceType`. */
const hosts = {
  standalone: (code, options) => plugin.transform(code, options).code,
  babel: (code, { filename, sourceType = "unambiguous", parserOpts = {}, ...options } = {}) =>
    babel.transformSync(code, {
      filename,
      sourceType,
      parserOpts,
      configFile: false,
      babelrc: false,
      plugins: [[plugin, options]],
    }).code,
};

/** The private names in some code and, with `fields`, its class fields and static blocks. */
function syntaxLeft(code, { sourceType = "unambiguous", plugins = [], fields = false } = {}) {
  const found = [];
  traverseFast(parse(code, { sourceType, plugins, allowReturnOutsideFunction: true }), (node) => {
    if (node.type === "PrivateName") found.push(`#${node.id.name}`);
    if (fields && (node.type === "ClassProperty" || node.type === "StaticBlock")) found.push(node.type);
  });
  return found;
}

module.exports = { hosts, syntaxLeft };
