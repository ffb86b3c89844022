/** One walk of a module, which files its declarations, assignments and calls by name. */
import type * as t from "@babel/types";
import { append } from "../../common/groups.js";
import { forEachBoundName, forEachDeclaredName, forEachInnerName } from "../../tree/bindings.js";
import { constantKey, enclosingFunctionOf, isClass, isFunction, unwrap, wrapped } from "../../tree/shapes.js";
import { above, parentOf, type Site } from "../../tree/site.js";
import { type VisitorKeys, visitSites } from "../../tree/walk.js";

export type CallNode = t.CallExpression | t.OptionalCallExpression;

const BLOCK_SCOPE = /^(Program|BlockStatement|StaticBlock|TSModuleBlock|SwitchStatement|For(In|Of)?Statement)$/;

export class ModuleIndex {
  readonly classes: Site<t.Class>[] = [];
  /** Each `{ ...o }`, in a literal or a pattern. */
  readonly spreads: Site<t.SpreadElement | t.RestElement>[] = [];
  /** By the name of the variable or property that is called. */
  readonly calls = new Map<string | undefined, Site<CallNode>[]>();
  /** Each `new A()` and `super()`. */
  readonly constructions: Site[] = [];
  /** The identifiers that give a variable a value. */
  readonly variableTargets = new Map<string, Site[]>();
  /** Each `o.name` that is assigned. */
  readonly propertyTargets = new Map<string | undefined, Site<t.MemberExpression>[]>();
  /** By function. */
  readonly returns = new Map<t.Node | undefined, Site<t.ReturnStatement>[]>();
  private readonly scopes = new Map<t.Node, Set<string>>();
  private readonly resolved = new Map<string, Map<t.Node | undefined, Site[]>>();
  private readonly declared = new Set<string>();

  constructor(
    private readonly root: Site,
    keys: VisitorKeys,
  ) {
    visitSites(root, keys, (site) => this.note(site));
  }

  /** Whether any scope has a variable of this name. */
  declares(name: string): boolean {
    return this.declared.has(name);
  }

  /** The node that declares the variable which a name means at a site. Absent for a global. */
  scopeOf(name: string, site: Site): t.Node | undefined {
    for (let at = site; at.parent; at = above(at))
      if (this.scopes.get(at.parent.node)?.has(name)) return at.parent.node;
    return undefined;
  }

  /** The identifiers that give a value to the variable of one scope. */
  targetsOf(name: string, scope: t.Node | undefined): Site[] {
    let byScope = this.resolved.get(name);
    if (!byScope) {
      byScope = new Map();
      this.resolved.set(name, byScope);
      for (const target of this.variableTargets.get(name) ?? []) append(byScope, this.scopeOf(name, target), target);
    }
    return byScope.get(scope) ?? [];
  }

  private note(site: Site): void {
    const { node } = site;
    switch (node.type) {
      case "Identifier":
        if (isTarget(site)) append(this.variableTargets, node.name, site);
        break;
      case "MemberExpression":
        if (isTarget(site)) append(this.propertyTargets, nameOf(node), site as Site<t.MemberExpression>);
        break;
      case "CallExpression":
      case "OptionalCallExpression":
        if (node.callee.type === "Super") this.constructions.push(site);
        else append(this.calls, nameOf(node.callee), site as Site<CallNode>);
        break;
      case "NewExpression":
        this.constructions.push(site);
        break;
      case "SpreadElement":
      case "RestElement":
        if (site.key === "properties") this.spreads.push(site as Site<t.SpreadElement>);
        break;
      case "ReturnStatement":
        append(this.returns, enclosingFunctionOf(site)?.node, site as Site<t.ReturnStatement>);
        break;
      default:
        if (isClass(node)) this.classes.push(site as Site<t.Class>);
        this.noteDeclarations(site);
    }
  }

  private noteDeclarations(site: Site): void {
    const { node } = site;
    forEachDeclaredName(node, (name) => this.declare(this.scopeAround(site), name));
    forEachInnerName(node, (name) => this.declare(node, name));
    if (isFunction(node)) for (const param of node.params) forEachBoundName(param, (name) => this.declare(node, name));
  }

  private scopeAround(declaration: Site): t.Node {
    const { node } = declaration;
    if (node.type === "VariableDeclaration" && node.kind === "var")
      return (enclosingFunctionOf(declaration) ?? this.root).node;
    let scope = parentOf(declaration);
    while (!BLOCK_SCOPE.test(scope.node.type)) scope = parentOf(scope);
    return scope.node;
  }

  private declare(scope: t.Node, name: string): void {
    this.scopes.set(scope, (this.scopes.get(scope) ?? new Set<string>()).add(name));
    this.declared.add(name);
  }
}

/** The name of a variable, or the last one of `a.b.c`. */
export function nameOf(expression: t.Node): string | undefined {
  const node = unwrap(expression);
  // Compilers call an import as `(0, utils.name)()`.
  if (node.type === "SequenceExpression") return nameOf(node.expressions[node.expressions.length - 1] as t.Node);
  if (node.type === "Identifier") return node.name;
  if (node.type !== "MemberExpression" && node.type !== "OptionalMemberExpression") return undefined;
  return constantKey({ key: node.property, computed: node.computed });
}

function isTarget(inner: Site): boolean {
  const site = wrapped(inner);
  const parent = parentOf(site);
  switch (site.key) {
    case "id":
    case "params":
      return true;
    case "left":
      return parent.node.type !== "BinaryExpression" && parent.node.type !== "LogicalExpression";
    case "elements":
      return parent.node.type === "ArrayPattern";
    case "value":
      return parentOf(parent).node.type === "ObjectPattern";
    default:
      return false;
  }
}
