/** The syntax of the nodes that the lowering makes. */
import type * as t from "@babel/types";
import type { Verbatim } from "../../tree/build.js";
import { decoratorsOf } from "../../tree/shapes.js";
import { type Span, traceOf } from "../../tree/trace.js";
import { NON_ASCII } from "../lines.js";
import type { NodePrinter } from "./contract.js";
import { Level } from "./precedence.js";

/** Text in a template is written as it is, and a node in it as an operand. */
type Piece = string | t.Node | [t.Node, number] | (() => void) | null | undefined | false;

export function printNew(node: t.Node, printer: NodePrinter): void {
  if (node.leadingComments && !printer.output.style.isCompact)
    for (const { value } of node.leadingComments) printer.output.write(`/*${value}*/ `);
  // These three are most of all that is printed.
  if (node.type === "Identifier" && !node.decorators && !node.typeAnnotation)
    printer.output.write(escaped(node.name, printer));
  else if (node.type === "MemberExpression") printMember(node, printer);
  else if (node.type === "CallExpression") printCall(node, printer);
  else printPieces(piecesOf(node, printer), printer);
}

function printMember({ object, property, computed }: t.MemberExpression, printer: NodePrinter): void {
  const { output } = printer;
  printer.part(object, Level.member);
  // An engine may report an access at its dot.
  output.enter(property);
  output.write(computed ? "[" : ".");
  printer.part(property);
  if (computed) output.write("]");
}

function printCall(node: t.CallExpression, printer: NodePrinter): void {
  const { frame } = traceOf(node);
  printer.part(node.callee, Level.member);
  if (frame) {
    copyFromParenthesis(node, ["arguments"], frame, frame.start, printer);
    return;
  }
  printer.output.write("(");
  for (let index = 0; index < node.arguments.length; index++) {
    if (index) printer.output.write(", ");
    printer.part(node.arguments[index] as t.Node);
  }
  printer.output.write(")");
}

function printPieces(pieces: Piece[], printer: NodePrinter): void {
  for (const piece of pieces) {
    if (!piece) continue;
    if (typeof piece === "string") printer.output.write(piece);
    else if (typeof piece === "function") piece();
    else if (Array.isArray(piece)) printer.part(piece[0], piece[1]);
    else printer.part(piece);
  }
}

function joined(nodes: (t.Node | null)[], separator = ", "): Piece[] {
  const pieces: Piece[] = [];
  for (const node of nodes) pieces.push(pieces.length > 0 && separator, node);
  return pieces;
}

const decorators = (node: t.Node): Piece[] => [
  ...joined(decoratorsOf(node), " "),
  decoratorsOf(node).length > 0 && " ",
];

/** A file in plain ASCII may be served in any encoding, so it stays so. */
function escaped(text: string, { source }: NodePrinter): string {
  if (!NON_ASCII.test(text)) return text;
  const unsafe = source.isAscii ? /[^\0-\x7f]/gu : /[\u2028\u2029]/gu;
  return text.replace(unsafe, (character) => {
    const digits = (character.codePointAt(0) as number).toString(16);
    return digits.length > 4 ? `\\u{${digits}}` : `\\u${digits.padStart(4, "0")}`;
  });
}

function piecesOf(node: t.Node | Verbatim, printer: NodePrinter): Piece[] {
  const { lists, source, output } = printer;
  const { frame } = traceOf(node as t.Node);
  switch (node.type) {
    case "Identifier":
      return [...decorators(node), node.name, node.typeAnnotation];
    case "ThisExpression":
      return ["this"];
    case "Super":
      return ["super"];
    case "NullLiteral":
      return ["null"];
    case "NumericLiteral":
    case "BooleanLiteral":
      return [String(node.value)];
    case "Verbatim":
      return [node.code.replace(/\n/g, `\n${lists.indent}`)];
    case "StringLiteral":
      return [escaped(JSON.stringify(node.value), printer)];
    case "PrivateName":
      return ["#", node.id];
    case "NewExpression":
      return ["new ", node.callee, "(", ...joined(node.arguments), ")"];
    case "TaggedTemplateExpression":
      return [[node.tag, Level.member], node.quasi];
    case "TemplateLiteral":
      return node.quasis.flatMap((quasi, index): Piece[] => [
        index ? "}" : "`",
        () => output.copy(quasi.start as number, quasi.end as number),
        () => output.glue(quasi.tail ? "`" : "${"),
        node.expressions[index],
      ]);
    case "UnaryExpression":
      return [node.operator === "!" ? "!" : `${node.operator} `, [node.argument, Level.unary]];
    case "BinaryExpression":
      return [[node.left, Level.unary], ` ${node.operator} `, [node.right, Level.unary]];
    case "LogicalExpression":
      return [[node.left, Level.logical], ` ${node.operator} `, [node.right, Level.binary]];
    case "ConditionalExpression":
      return [[node.test, Level.logical], " ? ", node.consequent, " : ", node.alternate];
    case "AssignmentExpression":
    case "AssignmentPattern":
      return [node.left, " = ", node.right];
    case "ParenthesizedExpression":
      return ["(", node.expression, ")"];
    case "SequenceExpression":
      return joined(node.expressions);
    case "ArrayExpression":
      return ["[", ...joined(node.elements), "]"];
    case "SpreadElement":
    case "RestElement":
      return ["...", node.argument];
    case "ObjectExpression":
      return [() => lists.printNew(node.properties, ",")];
    case "ObjectProperty":
      return [...keyOf(node), ": ", node.value];
    case "ObjectMethod":
    case "ClassMethod":
      return [
        "static" in node && node.static && "static ",
        node.async && "async ",
        node.generator && "*",
        (node.kind === "get" || node.kind === "set") && `${node.kind} `,
        ...keyOf(node),
        ...signature(node, printer),
      ];
    case "FunctionExpression":
    case "FunctionDeclaration":
      return [
        node.async && "async ",
        node.generator ? "function* " : "function ",
        node.id,
        ...signature(node, printer),
      ];
    case "ArrowFunctionExpression":
      return ["(", ...joined(node.params), ") => ", node.body];
    case "ClassExpression":
    case "ClassDeclaration": {
      if (!frame) return ["class ", node.id, " {}"];
      const keys = printer.keysOf(node).filter((key) => key !== "decorators");
      const rest = { start: source.seek(frame.start, "class"), end: frame.end };
      return [
        ...decorators(node),
        "abstract" in node && node.abstract && "abstract ",
        () => printer.copyAround(node, keys, rest),
      ];
    }
    case "Decorator":
      return ["@", node.expression];
    case "BlockStatement":
      return [() => printBlock(node, printer)];
    case "StaticBlock":
      return ["static ", () => lists.printNew(node.body, "")];
    case "Directive":
      return [`"${node.value.value}";`];
    case "ExpressionStatement":
      return [node.expression, ";"];
    case "ReturnStatement":
      return ["return", node.argument && " ", node.argument, ";"];
    case "IfStatement":
      return ["if (", node.test, ") ", node.consequent];
    case "VariableDeclaration":
      return [`${node.kind} `, ...joined(node.declarations), ";"];
    case "VariableDeclarator":
      return [node.id, node.init && " = ", node.init];
    case "ImportDeclaration":
      return ["import { ", ...joined(node.specifiers), " } from ", node.source, ";"];
    case "ImportSpecifier":
      return [node.imported, " as ", node.local];
    case "ExportSpecifier":
      return [node.local, " as ", node.exported];
    case "ExportNamedDeclaration":
      return node.declaration ? ["export ", node.declaration] : ["export { ", ...joined(node.specifiers), " };"];
    case "ExportDefaultDeclaration":
      return ["export default ", node.declaration, ";"];
    default:
      throw new Error(`The lowering made a ${node.type}, which cannot be printed.`);
  }
}

function keyOf({ key, computed }: t.ObjectProperty | t.ObjectMethod | t.ClassMethod): Piece[] {
  return computed ? ["[", key, "]"] : [key];
}

function signature(
  node: t.ObjectMethod | t.ClassMethod | t.FunctionExpression | t.FunctionDeclaration,
  printer: NodePrinter,
): Piece[] {
  const { frame } = traceOf(node);
  if (!frame) return ["(", ...joined(node.params), ") ", node.body];
  const after = node.typeParameters?.end ?? frame.start;
  return [node.typeParameters, () => copyFromParenthesis(node, ["params", "body"], frame, after, printer)];
}

function copyFromParenthesis(node: t.Node, keys: string[], { end }: Span, after: number, printer: NodePrinter): void {
  const start = printer.source.seek(after, "(");
  printer.copyAround(node, keys, { start, end }, start + 1);
}

function printBlock(node: t.BlockStatement, { lists, source }: NodePrinter): void {
  const { frame, isClosureBody } = traceOf(node);
  if (frame) lists.printInBraces(node, { start: source.seek(frame.start, "{"), end: frame.end });
  else lists.printNew([...node.directives, ...node.body], "", isClosureBody);
}
