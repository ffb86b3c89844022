/** One walk of a module, which files its declarations, assignments and calls by name. */
import type * as t from "@babel/types";
import { append } from "../../common/groups.js";
import { forEachBoundName, forEachDeclaredName, forEachInnerName } from "../../tree/bindings.js";
import { enclosingFunctionOf, isClass, isFunction, unwrap, wrapped } from "../../tree/shapes.js";
import { above, parentOf, type Site } from "../../tree/site.js";
import { type VisitorKeys, visitSites } from "../../tree/walk.js";
import { type Call, callsAt, decorationAt, nameGivenTo, nameOf } from "./calls.js";

const BLOCK_SCOPE = /^(Program|BlockStatement|StaticBlock|TSModuleBlock|SwitchStatement|For(In|Of)?Statement)$/;

export class ModuleIndex {
  readonly classes: Site<t.Class>[] = [];
  /** Each `{ ...o }`, in a literal or a pattern. */
  readonly spreads: Site<t.SpreadElement | t.RestElement>[] = [];
  /** By the name of the variable or property that is called, or by the function that is written there. */
  readonly calls = new Map<string | t.Node, Call[]>();
  /** Those of class decorators, whose function often has no name: `@frozen()`. */
  readonly decorations: Call[] = [];
  /** Each `new A()` and `super()`. */
  readonly constructions: Site[] = [];
  /** The identifiers that give a variable a value. */
  readonly variableTargets = new Map<string, Site[]>();
  /** Each `o.name` that is assigned. */
  readonly propertyTargets = new Map<string | undefined, Site<t.MemberExpression>[]>();
  /** The same, by the name of `o`, which may be `this`. */
  readonly targetsOn = new Map<string | undefined, Site<t.MemberExpression>[]>();
  /** Each `o.#x`, by the name of `o`. */
  readonly privateUses = new Map<string, Site<t.MemberExpression>[]>();
  /** By function. */
  readonly returns = new Map<t.Node | undefined, Site<t.ReturnStatement>[]>();
  /** For the name of a variable or property, those that are given its value. */
  private readonly aliases = new Map<string, string[]>();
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

  /** The calls that may be of a function with one of these names, also under another that it has been given. */
  callsNamed(names: string[]): Call[] {
    const all = new Set(names);
    for (const name of all) for (const alias of this.aliases.get(name) ?? []) all.add(alias);
    return [...all].flatMap((name) => this.calls.get(name) ?? []);
  }

  private note(site: Site): void {
    const { node } = site;
    const decoration = decorationAt(site);
    if (decoration) this.decorations.push(decoration);
    switch (node.type) {
      case "Identifier":
        if (isTarget(site)) append(this.variableTargets, node.name, site);
        else this.noteAlias(site);
        break;
      case "MemberExpression":
        this.noteMember(site as Site<t.MemberExpression>);
        break;
      case "CallExpression":
      case "OptionalCallExpression":
        if (node.callee.type === "Super") this.constructions.push(site);
        else
          for (const call of callsAt(site))
            append(this.calls, nameOf(call.callee.node) ?? unwrap(call.callee.node), call);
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

  private noteMember(site: Site<t.MemberExpression>): void {
    const object = unwrap(site.node.object);
    const isPrivate = site.node.property.type === "PrivateName";
    if (isPrivate && object.type === "Identifier") append(this.privateUses, object.name, site);
    if (!isTarget(site)) {
      this.noteAlias(site);
      return;
    }
    append(this.propertyTargets, nameOf(site.node), site);
    if (!isPrivate) append(this.targetsOn, object.type === "ThisExpression" ? "this" : nameOf(object), site);
  }

  private noteAlias(site: Site): void {
    const alias = nameGivenTo(site);
    const name = alias && nameOf(site.node);
    if (alias && name && alias !== name) append(this.aliases, name, alias);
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

function isTarget(inner: Site): boolean {
  const site = wrapped(inner);
  const parent = parentOf(site);
  switch (site.key) {
    case "id":
    case "params":
    case "parameter":
      return true;
    case "left":
      return parent.node.type !== "BinaryExpression" && parent.node.type !== "LogicalExpression";
    case "argument":
      return parent.node.type === "RestElement" && parent.key === "params";
    case "elements":
      return parent.node.type === "ArrayPattern";
    case "value":
      return parentOf(parent).node.type === "ObjectPattern";
    default:
      return false;
  }
}
