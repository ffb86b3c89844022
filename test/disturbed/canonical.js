// One text for all the ways to write a program: with no comments, its variables numbered, and laid out by one printer.
const { default: generate } = require("@babel/generator");
const { parse } = require("@babel/parser");
const { default: traverse } = require("@babel/traverse");

/** The key of a slot ends in a hash of the class's place in the file. */
const SLOT = /^(#(?:key|\d+)) \w+$/;

function canonical(code, sourceType) {
  const file = parse(code, { sourceType, attachComment: false });
  const numbers = new Map();
  const renames = [];
  traverse(file, {
    enter({ node }) {
      node.extra = undefined;
    },
    EmptyStatement(path) {
      if (path.inList) path.remove();
    },
    StringLiteral({ node }) {
      node.value = node.value.replace(SLOT, "$1");
    },
    ObjectProperty({ node }) {
      node.shorthand = false;
    },
    Identifier({ node, parent, key, scope }) {
      const isProperty = (key === "property" || key === "key") && !parent.computed;
      if (isProperty || key === "label" || key === "exported" || key === "imported" || parent.type === "PrivateName")
        return;
      const binding = scope.getBinding(node.name);
      if (!binding) return;
      if (!numbers.has(binding)) numbers.set(binding, numbers.size);
      renames.push([node, `v${numbers.get(binding)}`]);
    },
  });
  for (const [node, name] of renames) node.name = name;
  return generate(file, { comments: false }).code;
}

module.exports = { canonical };
