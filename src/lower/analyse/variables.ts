/**
 * A small scope analysis of the code inside one class: enough to tell where a receiver is
 * initialised and cannot change. That code is strict, so it has no `with` and no aliased `arguments`.
 */
import type * as t from "@babel/types";
import { append } from "../../common/groups.js";
import { forEachAssignedName, forEachBoundName, forEachDeclaredName, forEachInnerName } from "../../tree/bindings.js";
import {
  childTowards,
  enclosingFunctionOf,
  isFunction,
  isFunctionCode,
  isLoop,
  thisOwnerOf,
  unwrap,
} from "../../tree/shapes.js";
import { above, parentOf, type Site } from "../../tree/site.js";

export interface Variable {
  /** The block, function, loop or catch clause that declares it. */
  scope: Site;
  /** It is in its dead zone until the statement at this index of the scope has run. */
  readyAfter: number | undefined;
  writes: Site[];
  /** Nothing is known about when it holds which value. */
  opaque: boolean;
  /** It is `this` or the class's own name. */
  isImplicit: boolean;
}

function newVariable(scope: Site, isImplicit: boolean): Variable {
  return { scope, readyAfter: undefined, writes: [], opaque: false, isImplicit };
}

export class Variables {
  private readonly scopes = new Map<t.Node, Map<string, Variable>>();
  /** The `this` of each function, field and static block. */
  private readonly receivers = new Map<t.Node, Variable>();
  /** The class's own name, as each member sees it. */
  private readonly classNames = new Map<t.Node, Variable>();
  private readonly unresolvedWrites = new Map<string, Site[]>();
  private readonly classNameWrites: Site[] = [];

  constructor(private readonly root: Site<t.Class>) {}

  /** Records the declarations and assignments that a node makes. */
  note(site: Site): void {
    const { node } = site;
    switch (node.type) {
      case "VariableDeclaration":
        this.noteDeclaration(site, node);
        break;
      case "AssignmentExpression":
      case "UpdateExpression":
      case "ForInStatement":
      case "ForOfStatement":
        forEachAssignedName(node, (name) => append(this.unresolvedWrites, name, site));
        break;
      case "CatchClause":
        forEachInnerName(node, (name) => this.declare(site, name));
        break;
      case "FunctionDeclaration":
      case "ClassDeclaration":
      case "TSEnumDeclaration":
        forEachDeclaredName(node, (name) => this.declareOpaque(blockScopeOf(site), name));
        break;
      case "FunctionExpression":
      case "ClassExpression":
        forEachInnerName(node, (name) => this.declareOpaque(site, name));
        break;
    }
  }

  /** The variable that a receiver reads, if it is `this`, the class's own name or declared inside the class. */
  resolve(receiver: t.Node, site: Site): Variable | undefined {
    if (receiver.type === "ThisExpression") return this.resolveThis(site);
    if (receiver.type !== "Identifier") return undefined;
    this.resolveWrites(receiver.name);
    const variable = this.lookUp(receiver.name, site) ?? this.resolveClassName(receiver.name, site);
    return variable?.opaque ? undefined : variable;
  }

  /** Whether a name at a site means a variable that is declared inside the class. */
  isDeclared(name: string, site: Site): boolean {
    return this.lookUp(name, site) !== undefined;
  }

  writesToClassName(): Site[] {
    if (this.root.node.id) this.resolveWrites(this.root.node.id.name);
    return this.classNameWrites;
  }

  private noteDeclaration(site: Site, node: t.VariableDeclaration): void {
    const isVar = node.kind === "var";
    const scope = isVar ? varScopeOf(site) : blockScopeOf(site);
    for (const { id, init } of node.declarations) {
      forEachBoundName(id, (name) => {
        const variable = this.declare(scope, name);
        if (!isVar && scope.node.type === "SwitchStatement") variable.opaque = true;
        else if (!isVar && !isLoop(scope.node)) variable.readyAfter = site.index;
      });
      if (isVar && (init || site.key === "left"))
        forEachBoundName(id, (name) => append(this.unresolvedWrites, name, site));
    }
  }

  private resolveWrites(name: string): void {
    for (const write of this.unresolvedWrites.get(name) ?? []) {
      const variable = this.lookUp(name, write);
      if (!variable) {
        if (name === this.root.node.id?.name) this.classNameWrites.push(write);
        continue;
      }
      variable.writes.push(write);
      if (!runsWith(write, variable)) variable.opaque = true;
    }
    this.unresolvedWrites.delete(name);
  }

  private namesIn(scope: Site): Map<string, Variable> {
    let names = this.scopes.get(scope.node);
    if (!names) {
      names = new Map();
      this.scopes.set(scope.node, names);
      // Most functions have no receiver but `this`, so parameters are declared only when first asked for.
      if (isFunction(scope.node))
        for (const param of scope.node.params) forEachBoundName(param, (name) => this.declare(scope, name));
    }
    return names;
  }

  private declare(scope: Site, name: string): Variable {
    const names = this.namesIn(scope);
    const variable = names.get(name) ?? newVariable(scope, false);
    names.set(name, variable);
    return variable;
  }

  private declareOpaque(scope: Site, name: string): void {
    this.declare(scope, name).opaque = true;
  }

  private lookUp(name: string, site: Site): Variable | undefined {
    for (let at = site; at !== this.root; at = above(at)) {
      const scope = parentOf(at);
      // A method's key and a switch's subject stand outside the scope of their parent.
      if (at.key === "key" && isFunction(scope.node)) continue;
      if (at.key === "discriminant") continue;
      const variable = (isFunction(scope.node) ? this.namesIn(scope) : this.scopes.get(scope.node))?.get(name);
      if (variable) return variable;
    }
    return undefined;
  }

  private resolveThis(site: Site): Variable | undefined {
    const owner = thisOwnerOf(site, this.root);
    if (!owner) return undefined;
    const known = this.receivers.get(owner.node);
    if (known) return known.opaque ? undefined : known;
    const variable = newVariable(owner, true);
    this.receivers.set(owner.node, variable);
    const { node } = owner;
    if (
      node.type === "ClassMethod" &&
      node.kind === "constructor" &&
      (parentOf(parentOf(owner)).node as t.Class).superClass
    ) {
      variable.readyAfter = node.body.body.findIndex(isSuperStatement);
      variable.opaque = variable.readyAfter < 0;
    }
    return this.resolveThis(site);
  }

  /** The class's own name is a constant, and is initialised whenever the code of a member can run. */
  private resolveClassName(name: string, site: Site): Variable | undefined {
    if (name !== this.root.node.id?.name || this.root.node.decorators?.length) return undefined;
    const body = childTowards(site, this.root);
    if (body.key !== "body") return undefined;
    const member = childTowards(site, body);
    if (!isFunctionCode(childTowards(site, member))) return undefined;
    const variable = this.classNames.get(member.node) ?? newVariable(member, true);
    this.classNames.set(member.node, variable);
    return variable;
  }
}

export function isSuperStatement(node: t.Node): boolean {
  if (node.type !== "ExpressionStatement") return false;
  const call = unwrap(node.expression);
  return call.type === "CallExpression" && call.callee.type === "Super";
}

/** Whether the site runs in the call that owns the variable, and not in a closure. */
export function runsWith(site: Site, { scope }: Variable): boolean {
  const owner = enclosingFunctionOf(site, scope);
  return !owner || owner === scope;
}

function blockScopeOf(declaration: Site): Site {
  let scope = parentOf(declaration);
  while (scope.node.type === "SwitchCase" || scope.node.type === "LabeledStatement") scope = parentOf(scope);
  return scope;
}

/** Parameters cannot see a function's `var`s, so those belong to its body. */
function varScopeOf(declaration: Site): Site {
  const owner = enclosingFunctionOf(declaration) as Site;
  return owner.node.type === "StaticBlock" ? owner : childTowards(declaration, owner);
}
