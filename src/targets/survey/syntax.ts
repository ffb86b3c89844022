/** The rules that tell which features a node uses, by its type. */
import type * as t from "@babel/types";
import { lastOf } from "../../common/lists.js";
import { enclosingFunctionOf, isClass, isFunction } from "../../tree/shapes.js";
import { above, parentOf, type Site } from "../../tree/site.js";
import type { FeatureId } from "../features.js";
import { classRules } from "./classes.js";
import { endOf, type SurveyContext, startOf, tokenAfter } from "./context.js";
import { checkImportCall, moduleRules } from "./modules.js";
import { featuresOfRegExp } from "./regexps.js";
import { declarationOf } from "./variables.js";

export type SyntaxRules = {
  [Type in t.Node["type"]]?: (site: Site<Extract<t.Node, { type: Type }>>, context: SurveyContext) => void;
};

/** An even number of backslashes before it would leave the `u` a letter. */
const CODE_POINT_ESCAPE = /(?:^|[^\\])(?:\\\\)*\\u\{/;

export const SYNTAX_RULES: SyntaxRules = {
  ...classRules,
  ...moduleRules,

  FunctionDeclaration(site, context) {
    checkFunction(site, context);
    const block = parentOf(site);
    const isInBlock = block.node.type === "BlockStatement" && !isFunction(parentOf(block).node);
    // Sloppy code could always have one.
    if ((isInBlock || block.node.type === "SwitchCase") && context.lacks("block-function") && isStrict(site, context))
      context.use("block-function", site.node);
  },
  FunctionExpression: checkFunction,
  ArrowFunctionExpression(site, context) {
    context.use("arrow-function", site.node);
    checkFunction(site, context);
  },
  ClassMethod: checkMethod,
  ClassPrivateMethod: checkFunction,
  ObjectMethod(site, context) {
    if (site.node.kind === "method") context.use("shorthand-method", site.node);
    checkMethod(site, context);
  },
  ClassDeclaration: (site, context) => checkByMode(site, "class", "sloppy-class", context),
  ClassExpression: (site, context) => checkByMode(site, "class", "sloppy-class", context),

  VariableDeclaration(site, context) {
    const { node } = site;
    if (node.kind === "let") checkByMode(site, "let", "sloppy-let", context);
    else if (node.kind === "await using") checkAwait(site, context, "await-using");
    else if (node.kind !== "var") context.use(node.kind, node);
  },
  ForOfStatement(site, context) {
    if (site.node.await) checkAwait(site, context, "for-await");
    else context.use("for-of", site.node);
  },
  AwaitExpression: (site, context) => checkAwait(site, context),
  CatchClause({ node }, context) {
    if (!node.param) context.use("optional-catch-binding", node);
  },

  ObjectPattern: checkPattern,
  ArrayPattern: checkPattern,
  RestElement(site, context) {
    const { node, key } = site;
    if (key !== "params") context.use(key === "elements" ? "array-rest" : "object-rest", node);
    else context.use(node.argument.type === "Identifier" ? "rest-parameter" : "destructured-rest-parameter", node);
  },
  AssignmentPattern({ node, key }, context) {
    if (key === "params" || key === "parameter")
      context.use(node.left.type === "Identifier" ? "default-parameter" : "destructured-default-parameter", node);
  },
  SpreadElement({ node, key }, context) {
    context.use(key === "elements" ? "array-spread" : key === "arguments" ? "call-spread" : "object-spread", node);
  },
  ObjectProperty(site, context) {
    const { node } = site;
    const isInPattern = parentOf(site).node.type === "ObjectPattern";
    if (node.computed) context.use(isInPattern ? "computed-destructuring" : "computed-key", node);
    else if (node.shorthand && !isInPattern) context.use("shorthand-property", node);
  },

  CallExpression(site, context) {
    const { node } = site;
    // In a file with no import or export, the parser takes `await (a)` for a call.
    if ((node.callee as t.Identifier).name === "await" && !declarationOf("await", site)) checkAwait(site, context);
    if (node.callee.type === "Import") checkImportCall(node, node.arguments, context);
    else checkTrailingComma(node.arguments, context);
  },
  NewExpression: ({ node }, context) => checkTrailingComma(node.arguments, context),
  OptionalCallExpression({ node }, context) {
    if (node.optional) context.use("optional-chaining", tokenAfter(node.callee, context.code));
    checkTrailingComma(node.arguments, context);
  },
  OptionalMemberExpression({ node }, context) {
    if (node.optional) context.use("optional-chaining", tokenAfter(node.object, context.code));
  },
  MetaProperty: ({ node }, context) => context.use(node.meta.name === "new" ? "new-target" : "import-meta", node),
  BinaryExpression({ node }, context) {
    if (node.operator === "**") context.use("exponentiation", tokenAfter(node.left, context.code));
  },
  LogicalExpression({ node }, context) {
    if (node.operator === "??") context.use("nullish-coalescing", tokenAfter(node.left, context.code));
  },
  AssignmentExpression({ node: { operator, left } }, context) {
    if (operator === "**=") context.use("exponentiation", tokenAfter(left, context.code));
    else if (operator === "&&=" || operator === "||=" || operator === "??=")
      context.use("logical-assignment", tokenAfter(left, context.code));
  },

  NumericLiteral: checkNumber,
  BigIntLiteral(site, context) {
    context.use("bigint-literal", site.node);
    checkNumber(site, context);
  },
  StringLiteral: checkString,
  DirectiveLiteral: checkString,
  TemplateLiteral({ node }, context) {
    context.use("template-literal", node);
    for (const quasi of node.quasis) if (quasi.value.cooked === null) context.use("template-invalid-escape", quasi);
  },
  RegExpLiteral({ node }, context) {
    for (const feature of featuresOfRegExp(node.pattern, node.flags)) context.use(feature, node);
  },
};

function checkFunction({ node }: Site<t.Function>, context: SurveyContext): void {
  if (node.async) context.use(node.generator ? "async-generator" : "async-function", node);
  else if (node.generator) context.use("generator", node);
  checkTrailingComma(node.params, context);
}

function checkMethod(site: Site<t.ObjectMethod | t.ClassMethod>, context: SurveyContext): void {
  const { node } = site;
  if (node.computed) context.use(node.kind === "method" ? "computed-key" : "computed-accessor", node);
  checkFunction(site, context);
}

function checkTrailingComma(list: t.Node[], context: SurveyContext): void {
  const last = lastOf(list);
  if (!last || !context.lacks("trailing-comma")) return;
  const offset = tokenAfter(last, context.code);
  if (context.code[offset] === ",") context.use("trailing-comma", offset);
}

/** A pattern inside another is part of the same use. */
function checkPattern(site: Site, context: SurveyContext): void {
  const outer = site.key === "left" && parentOf(site).node.type === "AssignmentPattern" ? parentOf(site) : site;
  if (outer.key !== "value" && outer.key !== "elements") context.use("destructuring", site.node);
}

function checkAwait(site: Site, context: SurveyContext, feature?: FeatureId): void {
  if (feature) context.use(feature, site.node);
  if (context.lacks("top-level-await") && !enclosingFunctionOf(site)) context.use("top-level-await", site.node);
}

/** Chrome 42 to 48, which is in the TVs of 2017, has `let` and `class` only in strict code. */
function checkByMode(site: Site, inAnyCode: FeatureId, inSloppyCode: FeatureId, context: SurveyContext): void {
  if (context.lacks(inAnyCode)) context.use(inAnyCode, site.node);
  else if (context.lacks(inSloppyCode) && !isStrict(site, context)) context.use(inSloppyCode, site.node);
}

function isStrict(site: Site, context: SurveyContext): boolean {
  if (context.isModule) return true;
  for (let at = site; at.parent; ) {
    at = above(at);
    const { node } = at;
    if (isClass(node)) return true;
    if ("directives" in node && node.directives.some(({ value }) => value.value === "use strict")) return true;
  }
  return false;
}

function checkNumber({ node }: Site, context: SurveyContext): void {
  if (endOf(node) - startOf(node) < 3) return;
  const raw = node.extra?.raw as string;
  if (raw.includes("_")) context.use("numeric-separator", node);
  if (/^0[bo]/i.test(raw)) context.use("binary-octal-literal", node);
}

function checkString({ node }: Site, context: SurveyContext): void {
  const raw = node.extra?.raw as string;
  if (context.lacks("code-point-escape") && raw.includes("\\u{") && CODE_POINT_ESCAPE.test(raw))
    context.use("code-point-escape", node);
  // After a backslash, it always was a line continuation.
  if (context.lacks("line-separator-in-string") && /(?:^|[^\\])[\u2028\u2029]/.test(raw))
    context.use("line-separator-in-string", node);
}

/** It is no rule, since most nodes are identifiers, and few files have such an escape at all. */
export function checkIdentifier(node: t.Identifier, context: SurveyContext): void {
  if (!node.typeAnnotation && context.code.slice(startOf(node), endOf(node)).includes("\\u{"))
    context.use("code-point-escape", node);
}
