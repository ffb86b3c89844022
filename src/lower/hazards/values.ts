/**
 * Tells what an expression can be, as far as its own module shows. It follows variables, properties, arguments and
 * results, whatever their order, so `const a = A.create(); lock(a)` leads from the parameter of `lock` to `new A()`.
 * What it cannot follow has no value, so a class falls back only for what its module does show.
 */
import type * as t from "@babel/types";
import { constantKey, isClass, isField, isFunction, isWrapper, thisOwnerOf, wrapped } from "../../tree/shapes.js";
import { childAt, childrenAt, parentOf, type Site } from "../../tree/site.js";
import { type ModuleIndex, nameOf } from "./module-index.js";

/** `literal` is the class, function, object or array that is written at the site. */
type Role = "literal" | "instance" | "prototype";

export type Value =
  /** With `isThis`, it was reached through `this` or `new.target`, and so may belong to a subclass. */
  { kind: Role; site: Site; isThis: boolean } | { kind: "global"; path: string };

/** Longer trails are given up, before they overflow the stack. */
const MAX_STEPS = 100;

const GIVE_FIRST_ARGUMENT = /^(Proxy|Object\.(assign|freeze|seal|preventExtensions|setPrototypeOf|definePropert\w+))$/;

export class Values {
  private readonly known = new Map<unknown, Map<string, Value[]>>();
  private steps = 0;

  constructor(private readonly index: ModuleIndex) {}

  of(site: Site | undefined): Value[] {
    return site ? this.remembered(site.node, "value", () => this.evaluate(site)) : [];
  }

  /** What a variable, property or pattern is given where it stands. */
  givenTo(target: Site): Value[] {
    const site = wrapped(target);
    const parent = parentOf(site);
    if (site.key === "params") return this.argumentsOf(parent, site.index);
    switch (parent.node.type) {
      case "VariableDeclarator":
        return parentOf(parent).key === "left" ? this.givenTo(parentOf(parent)) : this.of(childAt(parent, "init"));
      case "AssignmentExpression":
        return this.of(childAt(parent, "right"));
      case "AssignmentPattern":
        return [...this.of(childAt(parent, "right")), ...this.givenTo(parent)];
      case "ForOfStatement":
        return this.elementsOf(this.of(childAt(parent, "right")));
      case "ArrayPattern":
        return this.elementsOf(this.givenTo(parent));
      case "ObjectProperty":
        return this.propertyOf(this.givenTo(parentOf(parent)), constantKey(parent.node));
      default:
        return isClass(parent.node) || isFunction(parent.node) ? [literal(parent)] : [];
    }
  }

  /** What `list.forEach(callback)` and `list.map(callback)` pass to the callback at this site. */
  passedTo(callback: Site): Value[] {
    const callee = childAt(parentOf(wrapped(callback)), "callee");
    if (!callee || !/^(forEach|map)$/.test(nameOf(callee.node) ?? "")) return [];
    return this.elementsOf(this.of(childAt(callee, "object")));
  }

  /** A class or constructor function, and all that it extends. */
  lineageOf(maker: Site): Site[] {
    const lineage = new Map([[maker.node, maker]]);
    for (const site of lineage.values()) {
      for (const parent of this.of(childAt(site, "superClass")))
        if (parent.kind === "literal") lineage.set(parent.site.node, parent.site);
    }
    return [...lineage.values()];
  }

  /** The expressions that a function returns. */
  resultsOf(site: Site): Site[] {
    if (!isFunction(site.node)) return [];
    if (site.node.body.type !== "BlockStatement") return [childAt(site, "body") as Site];
    return (this.index.returns.get(site.node) ?? []).flatMap((statement) => childAt(statement, "argument") ?? []);
  }

  /** A question that leads back to itself, as in `a = a || new A()`, gets no more from there. */
  private remembered(owner: unknown, question: string, answer: () => Value[]): Value[] {
    const answers = this.known.get(owner) ?? new Map<string, Value[]>();
    const known = answers.get(question);
    if (known || this.steps > MAX_STEPS) return known ?? [];
    this.known.set(owner, answers.set(question, []));
    this.steps++;
    const values = distinct(answer());
    this.steps--;
    answers.set(question, values);
    return values;
  }

  private evaluate(site: Site): Value[] {
    const { node } = site;
    const either = (...keys: string[]): Value[] => keys.flatMap((key) => this.of(childAt(site, key)));
    switch (node.type) {
      case "Identifier":
        return this.variable(node.name, site);
      case "ThisExpression":
        return thisAt(site);
      case "MetaProperty":
        return node.meta.name === "new" ? this.propertyOf(thisAt(site), "constructor") : [];
      case "MemberExpression":
      case "OptionalMemberExpression": {
        const holders = either("object");
        return [...this.propertyOf(holders, nameOf(node)), ...(node.computed ? this.elementsOf(holders) : [])];
      }
      case "CallExpression":
      case "OptionalCallExpression":
      case "NewExpression":
        return either("callee").flatMap((callee) => this.outcomeOf(site, callee));
      case "ConditionalExpression":
        return either("consequent", "alternate");
      case "LogicalExpression":
        return either("left", "right");
      case "AssignmentExpression":
        return node.operator === "=" ? either("right") : either("left", "right");
      case "SequenceExpression":
        return this.of(childrenAt(site, "expressions").pop());
      case "AwaitExpression":
        return either("argument");
      case "ObjectExpression":
      case "ArrayExpression":
        return [literal(site)];
      default:
        return isWrapper(node) ? either("expression") : isClass(node) || isFunction(node) ? [literal(site)] : [];
    }
  }

  private variable(name: string, site: Site): Value[] {
    const scope = this.index.scopeOf(name, site);
    return this.remembered(scope, `variable ${name}`, () => [
      ...(scope ? [] : [{ kind: "global", path: name } as const]),
      ...this.index.targetsOf(name, scope).flatMap((target) => this.givenTo(target)),
    ]);
  }

  private outcomeOf(call: Site, callee: Value): Value[] {
    if (callee.kind === "global")
      return GIVE_FIRST_ARGUMENT.test(callee.path) ? this.of(childrenAt(call, "arguments")[0]) : [];
    if (callee.kind !== "literal") return [];
    if (call.node.type === "NewExpression") return [{ ...callee, kind: "instance" }];
    return this.resultsOf(callee.site).flatMap((result) => this.of(result));
  }

  private argumentsOf(callee: Site, position: number): Value[] {
    const outer = wrapped(callee);
    if (outer.key === "arguments") return position ? [] : this.passedTo(callee);
    const isCalled = (call: Site): boolean =>
      this.of(childAt(call, "callee")).some((value) => value.kind === "literal" && value.site.node === callee.node);
    const name = functionNameOf(outer);
    const named = (name !== undefined && this.index.calls.get(name)) || [];
    const calls: Site[] = outer.key === "callee" ? [parentOf(outer)] : named.filter(isCalled);
    return calls.flatMap((call) => this.of(childrenAt(call, "arguments")[position]));
  }

  private elementsOf(lists: Value[]): Value[] {
    const elements = lists.flatMap((list) => (list.kind === "literal" ? childrenAt(list.site, "elements") : []));
    return elements.flatMap((element) => this.of(element));
  }

  private propertyOf(holders: Value[], name: string | undefined): Value[] {
    if (name === undefined) return [];
    return holders.flatMap((holder): Value[] => {
      if (holder.kind === "literal" && name === "prototype") return [{ ...holder, kind: "prototype" }];
      if (holder.kind === "instance" && name === "constructor") return [{ ...holder, kind: "literal" }];
      return this.remembered(identityOf(holder), `${holder.kind} ${name}`, () => [
        ...this.declaredOn(holder, name),
        ...(this.index.propertyTargets.get(name) ?? [])
          .filter((target) => this.of(childAt(target, "object")).some((object) => isSame(object, holder)))
          .flatMap((target) => this.givenTo(target)),
      ]);
    });
  }

  private declaredOn(holder: Value, name: string): Value[] {
    if (holder.kind === "global")
      return [{ kind: "global", path: holder.path === "globalThis" ? name : `${holder.path}.${name}` }];
    const membersOf = (site: Site): Site[] =>
      isClass(site.node)
        ? childrenAt(childAt(site, "body") as Site, "body").filter(
            ({ node }) => isStatic(node) === (holder.kind === "literal"),
          )
        : childrenAt(site, "properties");
    return this.lineageOf(holder.site)
      .flatMap(membersOf)
      .filter(({ node }) => "key" in node && constantKey(node) === name)
      .flatMap((member) => {
        if ((member.node as t.ClassMethod).kind === "get") return this.resultsOf(member).flatMap((at) => this.of(at));
        return this.of(isFunction(member.node) ? member : childAt(member, "value"));
      });
  }
}

const literal = (site: Site): Value => ({ kind: "literal", site, isThis: false });
const isStatic = (member: t.Node): boolean =>
  member.type === "StaticBlock" || (member as t.ClassMethod).static === true;
const identityOf = (value: Value): unknown => (value.kind === "global" ? value.path : value.site.node);
const isSame = (one: Value, other: Value): boolean => one.kind === other.kind && identityOf(one) === identityOf(other);

function distinct(values: Value[]): Value[] {
  if (values.length < 2) return values;
  const seen = new Map<unknown, Set<string>>();
  return values.filter((value) => {
    const roles = seen.get(identityOf(value)) ?? new Set<string>();
    const role = `${value.kind} ${"isThis" in value && value.isThis}`;
    return !roles.has(role) && seen.set(identityOf(value), roles.add(role));
  });
}

/** A plain function is taken for a constructor, since a class can extend it. */
function thisAt(site: Site): Value[] {
  const owner = thisOwnerOf(site);
  if (!owner || owner.node.type === "ObjectMethod") return [];
  if (parentOf(owner).node.type !== "ClassBody") return [{ kind: "instance", site: owner, isThis: true }];
  return [{ kind: isStatic(owner.node) ? "literal" : "instance", site: parentOf(parentOf(owner)), isThis: true }];
}

/** The name by which a function is likely to be called. */
function functionNameOf(site: Site): string | undefined {
  const { node } = parentOf(site);
  if ("key" in site.node) return constantKey(site.node);
  if (site.node.type === "FunctionDeclaration") return site.node.id?.name;
  if (node.type === "VariableDeclarator") return nameOf(node.id);
  if (node.type === "AssignmentExpression") return nameOf(node.left);
  return node.type === "ObjectProperty" || isField(node) ? constantKey(node) : undefined;
}
