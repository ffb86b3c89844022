/** What a file declares at its top level, which is where helpers go. */
import type * as t from "@babel/types";
import { forEachBoundName } from "../tree/shapes.js";
import { siteOf, type VisitorKeys, walk } from "../tree/site.js";

export interface TopLevel {
  /** Each name with a node that declares it. */
  names: Map<string, t.Node>;
  /** A `let`, `const` or class. No two scripts in a realm can both declare it. */
  lexicalName: string | undefined;
  /** Only a module that loads others can be part of a cycle. */
  loadsModules: boolean;
}

const HOLDS_DECLARATIONS =
  /Statement$|^SwitchCase$|^CatchClause$|^Export(Named|Default)Declaration$|^ImportDeclaration$/;

export function surveyTopLevel(program: t.Program, keys: VisitorKeys): TopLevel {
  const found: TopLevel = { names: new Map(), lexicalName: undefined, loadsModules: false };
  walk(siteOf(program), keys, ({ node, depth }) => {
    const declare = (name: string): void => void found.names.set(name, node);
    const declareLexical = (name: string): void => {
      declare(name);
      if (depth === 1) found.lexicalName ??= name;
    };
    if ("declare" in node && node.declare) return false;
    if ("source" in node && node.source) found.loadsModules = true;
    if (node.type === "VariableDeclaration") {
      for (const { id } of node.declarations) forEachBoundName(id, node.kind === "var" ? declare : declareLexical);
    } else if (/^Import.*Specifier$/.test(node.type)) {
      declare((node as t.ImportSpecifier).local.name);
    } else if (/(Function|Class|Enum|Module|ImportEquals)Declaration$/.test(node.type)) {
      forEachBoundName((node as t.FunctionDeclaration).id, node.type === "ClassDeclaration" ? declareLexical : declare);
    }
    return HOLDS_DECLARATIONS.test(node.type) && node.type !== "ExpressionStatement";
  });
  return found;
}
