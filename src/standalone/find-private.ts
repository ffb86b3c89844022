import { byPosition, type Position } from "../common/diagnostics.js";
import { siteOf } from "../tree/site.js";
import { walk } from "../tree/walk.js";
import { type Source, withinDepth } from "./errors.js";
import { isDeclarationFile, mayHavePrivateNames, parseSource, type SourceType } from "./parse.js";
import { VISITOR_KEYS } from "./visitor-keys.js";

export interface PrivateSyntax {
  name: string;
  loc: Position;
}

/** Each private name in a file, in order. */
export function findPrivateSyntax({ code, filename }: Source, sourceType?: SourceType): PrivateSyntax[] {
  if (!mayHavePrivateNames(code) || isDeclarationFile(filename)) return [];
  const source = { code: code.replace(/^\uFEFF/, ""), filename };
  const found: PrivateSyntax[] = [];
  const parsed = withinDepth(source, () => parseSource(source, { sourceType }));
  if (!parsed) return found;
  withinDepth(source, () =>
    walk(siteOf(parsed.file.program), VISITOR_KEYS, ({ node }) => {
      if (node.type !== "PrivateName" || !node.loc) return !("declare" in node && node.declare);
      found.push({ name: `#${node.id.name}`, loc: { line: node.loc.start.line, column: node.loc.start.column } });
      return false;
    }),
  );
  return found.sort(byPosition);
}
