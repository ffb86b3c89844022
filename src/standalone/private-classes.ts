/** Lists the classes of a file that declare private members. */
import type * as t from "@babel/types";
import type { Position } from "../common/diagnostics.js";
import { dialectOf } from "../common/dialect.js";
import { siteOf } from "../tree/site.js";
import { walk } from "../tree/walk.js";
import { type Source, withinDepth } from "./errors.js";
import { parseSource } from "./parse.js";
import { VISITOR_KEYS } from "./visitor-keys.js";

export interface PrivateClass {
  /** Each with its `#`, and once. */
  names: string[];
  loc: Position;
}

export function privateNamesOf({ body }: t.Class): string[] {
  const keys = body.body.map((member) => ("key" in member ? (member.key as t.Node) : undefined));
  return [...new Set(keys.flatMap((key) => (key?.type === "PrivateName" ? `#${key.id.name}` : [])))];
}

/** A bundler may have made an ES module of a `.cjs` file, so the name gives only the dialect. */
export function findPrivateClasses(source: Source): PrivateClass[] {
  const dialect = dialectOf(source.filename, source.code);
  const found: PrivateClass[] = [];
  withinDepth(source, () =>
    walk(siteOf(parseSource(source, { dialect }).file.program), VISITOR_KEYS, ({ node }) => {
      if (node.type !== "ClassDeclaration" && node.type !== "ClassExpression") return true;
      const { line, column } = (node.loc as t.SourceLocation).start;
      found.push({ names: privateNamesOf(node), loc: { line, column } });
      return true;
    }),
  );
  return found.filter(({ names }) => names.length > 0);
}
