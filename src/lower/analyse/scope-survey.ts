/** How the statements around a class use its name: this tells whether its variable can stand for its own binding. */
import type * as t from "@babel/types";
import { append } from "../../common/groups.js";
import { forEachAssignedName, forEachDeclaredName } from "../../tree/bindings.js";
import { declared, isClass, isPropertyKey, unwrap } from "../../tree/shapes.js";
import { parentOf } from "../../tree/site.js";
import { type Filter, type VisitorKeys, visitNodes } from "../../tree/walk.js";
import type { Host } from "../host.js";
import type { Declaration } from "./surroundings.js";

const surveys = new WeakMap<t.Node, ScopeSurvey>();

/** How the statements of a declaration's scope use names. One survey serves all the classes there. */
export function surveyScope({ statement, name }: Declaration, host: Host): ScopeSurvey {
  const holder = parentOf(statement);
  const { node } = holder.node.type === "SwitchCase" ? parentOf(holder) : holder;
  const known = surveys.get(node);
  // Another Babel plugin may have added the class since.
  if (known && (name === undefined || known.declares(name))) return known;
  const statements =
    node.type === "SwitchStatement" ? node.cases.flatMap(({ consequent }) => consequent) : (node as t.Program).body;
  const roots = statements.map(declared);
  const survey = new ScopeSurvey(
    roots,
    host.search(node, ["eval", ...roots.flatMap(namesOfInterest)]),
    host.visitorKeys,
  );
  surveys.set(node, survey);
  return survey;
}

/** Those of classes, and of the functions through which code can reach them. */
function namesOfInterest(node: t.Node): string[] {
  if (node.type === "FunctionDeclaration" || node.type === "ClassDeclaration") return node.id ? [node.id.name] : [];
  if (node.type !== "VariableDeclaration") return [];
  return node.declarations.flatMap(({ id, init }) =>
    id.type === "Identifier" && init && isClass(unwrap(init)) ? [id.name] : [],
  );
}

/** It goes by names alone, so an inner variable of the same name counts too. That errs on the safe side. */
export class ScopeSurvey {
  hasEval = false;
  private readonly assigned = new Set<string>();
  private readonly declaredAt = new Map<string, number>();
  /** For each name, the first statement from which code that mentions it can run. */
  private readonly reachedAt = new Map<string, number>();

  constructor(
    statements: t.Node[],
    private readonly relevant: Filter,
    private readonly keys: VisitorKeys,
  ) {
    const functions = new Map<string, t.Node[]>();
    for (const node of statements) {
      if (node.type === "FunctionDeclaration" && node.id) append(functions, node.id.name, node);
    }
    const reach = (pending: t.Node[], position: number): void => {
      for (const root of pending) {
        this.scan(root, position, (name) => {
          if (this.reachedAt.has(name)) return;
          this.reachedAt.set(name, position);
          pending.push(...(functions.get(name) ?? []));
          functions.delete(name);
        });
      }
    };
    statements.forEach((node, position) => {
      if (node.type !== "FunctionDeclaration" || !node.id) reach([node], position);
    });
    reach([...functions.values()].flat(), Infinity);
  }

  declares(name: string): boolean {
    return this.declaredAt.has(name);
  }

  isAssigned(name: string): boolean {
    return this.assigned.has(name);
  }

  /** Whether code that mentions the variable can be reached from the scope's own statements. */
  isReached(name: string): boolean {
    return (this.reachedAt.get(name) ?? Infinity) < Infinity;
  }

  /** Whether code that mentions the variable can run before its declaration has ended. */
  isSeenEarly(name: string): boolean {
    return (this.reachedAt.get(name) ?? Infinity) <= (this.declaredAt.get(name) ?? -1);
  }

  private scan(root: t.Node, position: number, mention: (name: string) => void): void {
    const assign = (name: string): void => void this.assigned.add(name);
    const declare = (name: string): void =>
      void (this.declaredAt.has(name) ? assign(name) : this.declaredAt.set(name, position));
    // Inside a class, its name is a binding of its own.
    const innerName = root.type === "ClassDeclaration" ? root.id?.name : undefined;
    if (root.type === "ClassDeclaration" || root.type === "VariableDeclaration") forEachDeclaredName(root, declare);
    const visit = (node: t.Node, parent: t.Node, key: string): boolean => {
      switch (node.type) {
        case "Identifier":
        case "JSXIdentifier":
          if (key === "id" || node.name === innerName || isPropertyKey(parent, key)) break;
          this.hasEval ||= node.name === "eval";
          mention(node.name);
          break;
        case "VariableDeclaration":
          if (node.kind === "var" && node !== root) forEachDeclaredName(node, assign);
          break;
        case "TSTypeAnnotation":
        case "TSInterfaceDeclaration":
        case "TSTypeAliasDeclaration":
        case "TypeAnnotation":
        case "ExportSpecifier":
        case "PrivateName":
          return false;
        default:
          forEachAssignedName(node, assign);
      }
      return true;
    };
    // The root can assign too, as in `export default App = wrap(App)`.
    if (visit(root, root, "")) visitNodes(root, this.keys, visit, this.relevant);
  }
}
