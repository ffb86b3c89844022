/**
 * Node builders. These are plain literals, valid in Babel 7 and 8 alike, and skip the validation
 * that makes the builders of @babel/types slow.
 */
import type * as t from "@babel/types";
import { traceOf } from "./trace.js";

export type Parameter = t.FunctionExpression["params"][number];
export type Argument = t.CallExpression["arguments"][number];

export const id = (name: string): t.Identifier => ({ type: "Identifier", name });
export const string = (value: string): t.StringLiteral => ({ type: "StringLiteral", value });
export const number = (value: number): t.NumericLiteral => ({ type: "NumericLiteral", value });
export const zero = (): t.NumericLiteral => number(0);
export const truth = (): t.BooleanLiteral => ({ type: "BooleanLiteral", value: true });
export const self = (): t.ThisExpression => ({ type: "ThisExpression" });
export const nothing = (): t.UnaryExpression => unary("void", zero());

export function unary(operator: t.UnaryExpression["operator"], argument: t.Expression): t.UnaryExpression {
  return { type: "UnaryExpression", operator, argument, prefix: true };
}

export function equals(left: t.Expression, right: t.Expression): t.BinaryExpression {
  return { type: "BinaryExpression", operator: "===", left, right };
}

export function or(left: t.Expression, right: t.Expression): t.LogicalExpression {
  return { type: "LogicalExpression", operator: "||", left, right };
}

export function conditional(test: t.Expression, consequent: t.Expression, alternate: t.Expression): t.Expression {
  return { type: "ConditionalExpression", test, consequent, alternate };
}

export function sequence(...expressions: t.Expression[]): t.SequenceExpression {
  return { type: "SequenceExpression", expressions };
}

export function assign(left: t.Identifier | t.MemberExpression, right: t.Expression): t.AssignmentExpression {
  return { type: "AssignmentExpression", operator: "=", left, right };
}

/** A key for a literal or a member: bare if it is a plain ASCII name, else quoted. */
export function key(name: string): t.Identifier | t.StringLiteral {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? id(name) : string(name);
}

export function member(object: t.Expression, name: string): t.MemberExpression {
  const property = key(name);
  return { type: "MemberExpression", object, property, computed: property.type !== "Identifier" };
}

export function index(object: t.Expression, property: t.Expression): t.MemberExpression {
  return { type: "MemberExpression", object, property, computed: true };
}

export function call(callee: t.Expression | t.Super, ...values: Argument[]): t.CallExpression {
  return { type: "CallExpression", callee, arguments: values };
}

export function construct(callee: t.Expression, ...values: Argument[]): t.NewExpression {
  return { type: "NewExpression", callee, arguments: values } as t.NewExpression;
}

export function array(elements: t.Expression[]): t.ArrayExpression {
  return { type: "ArrayExpression", elements };
}

export function object(properties: t.ObjectExpression["properties"]): t.ObjectExpression {
  return { type: "ObjectExpression", properties };
}

export function property(name: t.Expression, value: t.Expression, computed = false): t.ObjectProperty {
  return { type: "ObjectProperty", key: name, value, computed, shorthand: false };
}

/** What a function is, apart from its name and its place. */
export interface FunctionParts {
  params: Parameter[];
  body: t.BlockStatement;
  async?: boolean;
  generator?: boolean;
  returnType?: t.ObjectMethod["returnType"];
  typeParameters?: t.ObjectMethod["typeParameters"];
}

function functionFields({ params, body, async = false, generator = false, returnType, typeParameters }: FunctionParts) {
  return { params, body, async, generator, returnType, typeParameters };
}

export function objectMethod(
  kind: t.ObjectMethod["kind"],
  name: t.ObjectMethod["key"],
  parts: FunctionParts,
): t.ObjectMethod {
  return { type: "ObjectMethod", kind, key: name, computed: false, ...functionFields(parts) };
}

export function classMethod(kind: t.ClassMethod["kind"], name: t.Expression, parts: FunctionParts): t.ClassMethod {
  return { type: "ClassMethod", kind, key: name, computed: false, static: false, ...functionFields(parts) };
}

export function func(params: Parameter[], body: t.Statement[]): t.FunctionExpression {
  return { type: "FunctionExpression", id: null, params, body: block(body), async: false, generator: false };
}

export function arrow(params: Parameter[], body: t.BlockStatement | t.Expression): t.ArrowFunctionExpression {
  return { type: "ArrowFunctionExpression", params, body, async: false, expression: body.type !== "BlockStatement" };
}

export function block(body: t.Statement[]): t.BlockStatement {
  return { type: "BlockStatement", body, directives: [] };
}

export function useStrict(): t.Directive {
  return { type: "Directive", value: { type: "DirectiveLiteral", value: "use strict" } };
}

export function statement(expression: t.Expression): t.ExpressionStatement {
  return { type: "ExpressionStatement", expression };
}

export function returns(argument: t.Expression): t.ReturnStatement {
  return { type: "ReturnStatement", argument };
}

export function returnIf(test: t.Expression): t.IfStatement {
  return { type: "IfStatement", test, consequent: { type: "ReturnStatement" } };
}

export function declare(kind: "var" | "let" | "const", name: string, init?: t.Expression): t.VariableDeclaration {
  return { type: "VariableDeclaration", kind, declarations: [{ type: "VariableDeclarator", id: id(name), init }] };
}

export function declareAll(kind: "var" | "let", names: string[]): t.VariableDeclaration {
  const declarations = names.map((name): t.VariableDeclarator => ({ type: "VariableDeclarator", id: id(name) }));
  return { type: "VariableDeclaration", kind, declarations };
}

/** Tells bundlers that a call can be dropped if its value is unused. */
export function pure<Node extends t.Node>(node: Node): Node {
  node.leadingComments = [{ type: "CommentBlock", value: "#__PURE__" }];
  return node;
}

/** A property's name as a string, which a minifier that mangles properties must change with the others. */
export function propertyName(name: string): t.StringLiteral {
  return { ...string(name), leadingComments: [{ type: "CommentBlock", value: " @__KEY__ " }] };
}

/** The body of a closure: strict code in a scope of its own. */
export function closureBody(statements: t.Statement[]): t.BlockStatement {
  const body = { ...block(statements), directives: [useStrict()] };
  traceOf(body).isClosureBody = true;
  return body;
}

export function run(body: t.BlockStatement): t.CallExpression {
  return call(arrow([], body));
}

/** Runs statements in a closure. */
export function strictCall(statements: t.Statement[]): t.CallExpression {
  return run(closureBody(statements));
}

/** Code of our own that needs no tree. Only the standalone host can print it. */
export interface Verbatim {
  type: "Verbatim";
  code: string;
}

export function verbatim(code: string): t.Expression {
  const node: Verbatim = { type: "Verbatim", code };
  return node as unknown as t.Expression;
}

/** A second mention of `this` or of a variable, without the first one's comments. */
export function again(node: t.Node): t.Identifier | t.ThisExpression {
  return node.type === "Identifier" ? id(node.name) : self();
}
