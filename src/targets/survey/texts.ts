/** The text that an expression gives, as far as that is written out. */
import type * as t from "@babel/types";
import { unwrap } from "../../tree/shapes.js";
import { parentOf, type Site } from "../../tree/site.js";
import { propertyOf } from "./methods.js";
import { declarationOf } from "./variables.js";

/** A part that is known only at run time is taken to be plain, so `"(?<=" + word + ")"` is a lookbehind. */
const UNKNOWN_PART = "_";
/** Variables that each repeat the one before would grow without bounds. */
const MAX_LENGTH = 100_000;

const textsOfVariables = new WeakMap<t.Node, string>();

/** `site` is at or around the expression, in the same scope. */
export function textOf(expression: t.Node, site: Site): string {
  let node = unwrap(expression);
  let rest = "";
  for (; node.type === "BinaryExpression" && node.operator === "+"; node = unwrap(node.left))
    rest = textOf(node.right, site) + rest;
  return (textOfOperand(node, site) ?? UNKNOWN_PART) + rest;
}

function textOfOperand(node: t.Node, site: Site): string | undefined {
  const textsOf = (parts: (t.Node | null)[]): string[] => parts.map((part) => (part ? textOf(part, site) : ""));
  const fill = ({ quasis, expressions }: t.TemplateLiteral, form: "raw" | "cooked"): string => {
    const values = textsOf(expressions);
    return quasis.map(({ value }, index) => value[form] + (values[index] ?? "")).join("");
  };
  switch (node.type) {
    case "StringLiteral":
      return node.value;
    case "TemplateLiteral":
      return fill(node, "cooked");
    case "TaggedTemplateExpression":
      return (receiverOf(node.tag, "raw") as t.Identifier)?.name === "String" ? fill(node.quasi, "raw") : undefined;
    case "Identifier":
      return textOfVariable(node.name, site);
    case "CallExpression": {
      // Lowered to ES5, a template is `"a".concat(b, "c")`.
      const first = receiverOf(node.callee, "concat");
      if (first) return textsOf([first, ...node.arguments]).join("");
      const list = receiverOf(node.callee, "join");
      return list?.type === "ArrayExpression" ? textsOf(list.elements).join(textsOf(node.arguments)[0]) : undefined;
    }
    default:
      return undefined;
  }
}

function receiverOf(node: t.Node, method: string): t.Node | undefined {
  return node.type === "MemberExpression" && propertyOf(node) === method ? unwrap(node.object) : undefined;
}

/** What it is declared with. A `var` counts, since bundlers turn `const` into that. */
function textOfVariable(name: string, site: Site): string | undefined {
  const declaration = declarationOf(name, site);
  const declarator = declaration && parentOf(declaration);
  if (declarator?.node.type !== "VariableDeclarator" || !declarator.node.init) return undefined;
  const { init } = declarator.node;
  if (!textsOfVariables.has(init)) {
    // Its value may name the variable itself.
    textsOfVariables.set(init, UNKNOWN_PART);
    const text = textOf(init, declarator);
    if (text.length <= MAX_LENGTH) textsOfVariables.set(init, text);
  }
  return textsOfVariables.get(init);
}
