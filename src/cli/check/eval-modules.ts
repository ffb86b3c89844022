/** Finds the modules that an eval devtool has put into strings, even after a minifier has joined their lines. */
import type * as t from "@babel/types";
import { type EvalString, findEvalStrings } from "../../common/eval-devtool.js";
import { type Source, withinDepth } from "../../standalone/errors.js";
import { parseSource, type SourceType } from "../../standalone/parse.js";
import { VISITOR_KEYS } from "../../standalone/visitor-keys.js";
import { visitNodes } from "../../tree/walk.js";

const NAME_COMMENT = "//# sourceURL=";
/** With Trusted Types, a helper wraps the string. */
const CALL_OF_LITERAL = /\beval\((?:[\w$]+\.ts\()?["'`]/g;

export function findEvalModules(source: Source, sourceType: SourceType | undefined): EvalString[] {
  const { code } = source;
  const onOwnLines = findEvalStrings(code);
  const mayBeMore = code.includes(NAME_COMMENT) && (code.match(CALL_OF_LITERAL)?.length ?? 0) > onOwnLines.length;
  if (!mayBeMore) return onOwnLines;
  const byCall = new Map(onOwnLines.map((module) => [module.call, module]));
  const { file } = withinDepth(source, () => parseSource(source, { sourceType }));
  visitNodes(file.program, VISITOR_KEYS, (node) => {
    const module = node.type === "CallExpression" && moduleIn(node);
    if (module) byCall.set(module.call, module);
    return true;
  });
  return [...byCall.values()].sort((one, other) => one.call - other.call);
}

function moduleIn({ callee, arguments: [argument], start }: t.CallExpression): EvalString | undefined {
  if (callee.type !== "Identifier" || callee.name !== "eval") return undefined;
  const literal = argument?.type === "CallExpression" ? argument.arguments[0] : argument;
  const code = literal && textOf(literal);
  if (!code?.includes(NAME_COMMENT)) return undefined;
  return { call: start as number, start: literal?.start as number, end: literal?.end as number, code };
}

function textOf(node: t.Node): string | undefined {
  if (node.type === "StringLiteral") return node.value;
  return node.type === "TemplateLiteral" && !node.expressions.length ? node.quasis[0]?.value.cooked : undefined;
}
