/** Finds the syntax that a lowering would remove. */
import type * as t from "@babel/types";
import { byPosition, type Position } from "../common/diagnostics.js";
import { dialectOf, isDeclarationFile } from "../common/dialect.js";
import type { ClassFields } from "../common/options.js";
import { isTypeOnly } from "../lower/normalise.js";
import { siteOf } from "../tree/site.js";
import { walk } from "../tree/walk.js";
import { type Source, withinDepth } from "./errors.js";
import { parseSource, type SourceType } from "./parse.js";
import { mayNeedLowering } from "./scanner/index.js";
import { VISITOR_KEYS } from "./visitor-keys.js";

export interface PrivateSyntax {
  /** `#name`, or words such as `static block`. */
  name: string;
  loc: Position;
}

/** Each private name in a file, in order. */
export function findPrivateSyntax(source: Source, sourceType?: SourceType): PrivateSyntax[] {
  return surveyFile(source, { sourceType }).found;
}

/** With `classFields: "all"`, public fields and static blocks are found too. */
export function surveyFile(
  { code, filename }: Source,
  { sourceType, classFields }: { sourceType?: SourceType; classFields?: ClassFields },
): { found: PrivateSyntax[]; comments: t.Comment[] } {
  const anyClass = classFields === "all";
  const source = { code: code.replace(/^\uFEFF/, ""), filename };
  const isCandidate = mayNeedLowering(code, anyClass, dialectOf(filename)) && !isDeclarationFile(filename);
  const parsed = isCandidate && withinDepth(source, () => parseSource(source, { sourceType, anyClass }));
  if (!parsed) return { found: [], comments: [] };
  const found: PrivateSyntax[] = [];
  withinDepth(source, () =>
    walk(siteOf(parsed.file.program), VISITOR_KEYS, ({ node }) => {
      if ("declare" in node && node.declare) return false;
      const name = node.type === "PrivateName" ? `#${node.id.name}` : anyClass && describePublic(node);
      if (name && node.loc) found.push({ name, loc: { line: node.loc.start.line, column: node.loc.start.column } });
      return true;
    }),
  );
  return { found: found.sort(byPosition), comments: parsed.file.comments ?? [] };
}

function describePublic(node: t.Node): string | undefined {
  if (node.type === "StaticBlock") return "static block";
  if (node.type !== "ClassProperty" && node.type !== "ClassAccessorProperty") return undefined;
  // Whether a field with only a type exists at all is for the compiler of the types to say.
  if (node.key.type === "PrivateName" || isTypeOnly(node, { emptyFields: "ask" })) return undefined;
  const kind = `${node.static ? "static " : ""}${node.type === "ClassProperty" ? "field" : "accessor"}`;
  return node.key.type === "Identifier" && !node.computed ? `${kind} ${node.key.name}` : kind;
}
