/** What a file declares at its top level, which is where helpers go. */
import type * as t from "@babel/types";
import { hash } from "../common/hash.js";
import { forEachBoundName } from "../tree/shapes.js";
import { siteOf } from "../tree/site.js";
import { type VisitorKeys, walk } from "../tree/walk.js";

export interface TopLevel {
  /** Each name with a node that declares it. */
  names: Map<string, t.Node>;
  /**
   * A name that no other script in the realm has: that of a `let`, `const` or class, or, where
   * TypeScript's declarations rule out a block around the script, a hash of its code.
   */
  uniqueName: string | undefined;
}

/** A comment that is about the next statement, and not about the file. */
export const STATEMENT_ANNOTATION = /[#@]__[A-Z_]+__|@ts-(ignore|expect-error)|-next-line|ignore next/;

const HOLDS_DECLARATIONS =
  /Statement$|^SwitchCase$|^CatchClause$|^Export(Named|Default)Declaration$|^ImportDeclaration$/;

export function surveyTopLevel(program: t.Program, code: string, keys: VisitorKeys): TopLevel {
  const found: TopLevel = { names: new Map(), uniqueName: undefined };
  walk(siteOf(program), keys, ({ node, depth }) => {
    const declare = (name: string): void => void found.names.set(name, node);
    const declareLexical = (name: string): void => {
      declare(name);
      if (depth === 1) found.uniqueName ??= name;
    };
    if ("declare" in node && node.declare) return false;
    if (node.type === "VariableDeclaration") {
      for (const { id } of node.declarations) forEachBoundName(id, node.kind === "var" ? declare : declareLexical);
    } else if (/^Import.*Specifier$/.test(node.type)) {
      declare((node as t.ImportSpecifier).local.name);
    } else if (/(Function|Class|Enum|Module|ImportEquals)Declaration$/.test(node.type)) {
      forEachBoundName((node as t.FunctionDeclaration).id, node.type === "ClassDeclaration" ? declareLexical : declare);
    }
    return HOLDS_DECLARATIONS.test(node.type) && node.type !== "ExpressionStatement";
  });
  if (program.sourceType !== "module" && program.body.some(({ type }) => type.startsWith("TS"))) {
    found.uniqueName ??= hash(code).toString(36);
  }
  return found;
}
