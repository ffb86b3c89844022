/** What the code around a class can see of it: this tells whether its stores may stand beside it. */
import type * as t from "@babel/types";
import { forEachBoundName, isClass, isFunction, isPropertyKey, unwrap, wrapped } from "../../tree/shapes.js";
import { above, parentOf, type Site } from "../../tree/site.js";
import { type Filter, type VisitorKeys, visitNodes } from "../../tree/walk.js";
import type { Host } from "../host.js";

/** The statement that gives a class a name in its scope: a declaration, or `const Name = class {}`. */
export interface Declaration {
  /** With its `export`, if it has one. */
  statement: Site;
  /** Absent in `export default class {}`. */
  name: string | undefined;
  /** Whether the statement evaluates nothing before the class, and nothing after it. */
  isFirst: boolean;
  isLast: boolean;
}

export function declarationOf(site: Site<t.Class>): Declaration | undefined {
  const withExport = (at: Site): Site => (at.key === "declaration" ? parentOf(at) : at);
  if (site.node.type === "ClassDeclaration")
    return { statement: withExport(site), name: site.node.id?.name, isFirst: true, isLast: true };
  const declarator = parentOf(wrapped(site));
  if (declarator.node.type !== "VariableDeclarator" || declarator.node.id.type !== "Identifier") return undefined;
  const { kind, declarations } = parentOf(declarator).node as t.VariableDeclaration;
  const statement = withExport(parentOf(declarator));
  if (statement.index < 0 || kind.endsWith("using")) return undefined;
  // A `var` in a block belongs to more code than that block, and may be assigned at each turn of a loop.
  const { parent } = parentOf(statement);
  if (kind === "var" && parent && !isFunction(parent.node)) return undefined;
  const { index } = declarator;
  return { statement, name: declarator.node.id.name, isFirst: index === 0, isLast: index === declarations.length - 1 };
}

/** Whether code beside the class stays strict. Being in a module is not enough: esbuild bundles those as sloppy code. */
export function isInStrictCode(site: Site): boolean {
  for (let at = site; at.parent; at = above(at)) {
    const { node } = at.parent;
    if (isClass(node)) return true;
    const hasPrologue = node.type === "Program" ? node.sourceType !== "module" : node.type === "BlockStatement";
    if (hasPrologue && (node as t.Program).directives?.some(({ value }) => value.value === "use strict")) return true;
  }
  return false;
}

const declared = (node: t.Node): t.Node => ("declaration" in node && node.declaration) || node;

const valueNamespaces = new WeakMap<t.Node, Set<string>>();

/** Whether a TypeScript namespace adds values to the class. */
export function mergesWithNamespace({ statement, name }: Declaration): boolean {
  const { node } = parentOf(statement);
  if (name === undefined || (node.type !== "Program" && node.type !== "TSModuleBlock")) return false;
  const nameOf = ({ id }: t.TSModuleDeclaration): string => (id as t.Identifier).name;
  const names = valueNamespaces.get(node) ?? new Set(node.body.map(declared).filter(isValueNamespace).map(nameOf));
  valueNamespaces.set(node, names);
  return names.has(name);
}

function isValueNamespace(node: t.Node): node is t.TSModuleDeclaration {
  if (node.type !== "TSModuleDeclaration" || node.declare || !node.body) return false;
  const parts = node.body.type === "TSModuleBlock" ? node.body.body.map(declared) : [node.body];
  return parts.some((part) =>
    part.type === "TSModuleDeclaration"
      ? isValueNamespace(part)
      : !/^TS(Interface|TypeAlias)Declaration$/.test(part.type),
  );
}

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
      if (node.type === "FunctionDeclaration" && node.id)
        functions.set(node.id.name, [...(functions.get(node.id.name) ?? []), node]);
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
    if (innerName !== undefined) declare(innerName);
    const visit = (node: t.Node, parent: t.Node, key: string): boolean => {
      switch (node.type) {
        case "Identifier":
        case "JSXIdentifier":
          if (key === "id" || node.name === innerName || isPropertyKey(parent, key)) break;
          this.hasEval ||= node.name === "eval";
          mention(node.name);
          break;
        case "VariableDeclaration":
          if (node.kind === "var" && parent !== root)
            for (const { id } of node.declarations) forEachBoundName(id, assign);
          break;
        case "VariableDeclarator":
          if (parent === root) forEachBoundName(node.id, declare);
          break;
        case "AssignmentExpression":
        case "ForInStatement":
        case "ForOfStatement":
          forEachBoundName(node.left, assign);
          break;
        case "UpdateExpression":
          forEachBoundName(node.argument, assign);
          break;
        case "TSTypeAnnotation":
        case "TSInterfaceDeclaration":
        case "TSTypeAliasDeclaration":
        case "TypeAnnotation":
        case "ExportSpecifier":
        case "PrivateName":
          return false;
      }
      return true;
    };
    visitNodes(root, this.keys, visit, this.relevant);
  }
}
