/** The rules for imports and exports. */
import type * as t from "@babel/types";
import { constantKey } from "../../tree/shapes.js";
import type { Site } from "../../tree/site.js";
import { type SurveyContext, tokenAfter } from "./context.js";
import type { SyntaxRules } from "./syntax.js";

export const moduleRules: SyntaxRules = {
  ImportDeclaration({ node }, context) {
    context.use("import", node);
    if (node.phase) context.use(`import-${node.phase}`, node);
    checkAttributes(node, context);
  },
  ExportNamedDeclaration: checkExport,
  ExportAllDeclaration: checkExport,
  ExportDefaultDeclaration: ({ node }, context) => context.use("export", node),
  ImportSpecifier: ({ node }, context) => checkNames([node.imported], context),
  ExportSpecifier: ({ node }, context) => checkNames([node.local, node.exported], context),
  ExportNamespaceSpecifier({ node }, context) {
    context.use("export-namespace", node);
    checkNames([node.exported], context);
  },
  ImportExpression({ node }, context) {
    if (node.phase) context.use(`dynamic-import-${node.phase}`, node);
    else checkImportCall(node, node.options ? [node.source, node.options] : [node.source], context);
  },
};

export function checkImportCall(call: t.Node, [specifier]: t.Node[], context: SurveyContext): void {
  context.use("dynamic-import", call);
  // A comma is new there, even with nothing after it.
  const next = tokenAfter(specifier as t.Node, context.code);
  if (context.code[next] === ",") context.use("dynamic-import-options", next);
}

function checkExport({ node }: Site<t.ExportNamedDeclaration | t.ExportAllDeclaration>, context: SurveyContext): void {
  context.use("export", node);
  checkAttributes(node, context);
}

function checkNames(names: t.Node[], context: SurveyContext): void {
  const string = names.find(({ type }) => type === "StringLiteral");
  if (string) context.use("string-module-name", string);
}

function checkAttributes(
  { source, attributes }: t.ImportDeclaration | t.ExportNamedDeclaration | t.ExportAllDeclaration,
  context: SurveyContext,
): void {
  if (!source) return;
  // The tree is the same for `with {}`, `assert {}` and neither.
  const offset = tokenAfter(source, context.code);
  const isKeyword = (word: string): boolean =>
    context.code.startsWith(word, offset) &&
    (Boolean(attributes?.length) || /^\w+\s*\{\s*\}/.test(context.code.substr(offset, 40)));
  if (isKeyword("with")) context.use("import-attributes", offset);
  else if (isKeyword("assert")) context.use("import-assertions", offset);
  const type = attributes?.find((attribute) => constantKey(attribute) === "type")?.value;
  if (type?.value === "css" || type?.value === "text") context.use(`${type.value}-import`, type);
}
