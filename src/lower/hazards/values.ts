/**
 * Tells what an expression can be, as far as its own module shows. It follows variables, properties, arguments and
 * results, whatever their order, so `const a = A.create(); lock(a)` leads from the parameter of `lock` to `new A()`.
 * What it cannot follow has no value, so a class falls back only for what its module does show.
 */
import type * as t from "@babel/types";
import { constantKey, isClass, isFunction, isWrapper, thisOwnerOf, wrapped } from "../../tree/shapes.js";
import { childAt, childrenAt, parentOf, type Site } from "../../tree/site.js";
import { type Call, nameGivenTo, nameOf } from "./calls.js";
import type { ModuleIndex } from "./module-index.js";

/** An object that the module makes. */
export interface Local {
  /** `literal` is the class, function, object or array that is written at the site, or the array that a call or `...rest` there gives. */
  kind: "literal" | "instance" | "prototype";
  site: Site;
  /** It was reached through `this` or `new.target`, and so may belong to a subclass. */
  isThis: boolean;
}

export type Value = Local | { kind: "global"; path: string };

/** Longer trails are given up, before they overflow the stack. */
const MAX_STEPS = 100;

/**
 * The parameter of a much-used function can be a thousand objects, and following each takes minutes. So only this many
 * of a set are followed, beside its classes and their instances.
 */
const MAX_OTHERS = 50;

/** A recursive function, such as a deep freeze, is followed this many levels down. */
const MAX_ROUNDS = 6;

/** Or something with the same contents. */
const GIVE_FIRST_ARGUMENT =
  /^(Proxy|Array\.from|Object\.(values|assign|freeze|seal|preventExtensions|setPrototypeOf|definePropert\w+))$/;

/** The methods that give a function again, or an array with the same elements. */
const GIVE_RECEIVER = /^(bind|filter|slice|sort|reverse|concat)$/;

const BRANCH = /^(IfStatement|ConditionalExpression|LogicalExpression|SwitchCase)$/;

export class Values {
  private known = new Map<unknown, Map<string, Value[]>>();
  private knownBefore = this.known;
  private steps = 0;
  private total = 0;

  constructor(private readonly index: ModuleIndex) {}

  /** Runs a search again while that finds more values. Each round starts from the answers of the last. */
  exhaust(search: () => void): void {
    for (let round = 0, last = -1; round < MAX_ROUNDS && this.total > last; round++) {
      [last, this.total] = [round ? this.total : -1, 0];
      [this.knownBefore, this.known] = [this.known, new Map()];
      search();
    }
  }

  of(site: Site | undefined): Value[] {
    return site ? this.remembered(site.node, "value", () => this.evaluate(site)) : [];
  }

  /** What a variable, property or pattern is given where it stands. */
  givenTo(target: Site): Value[] {
    const site = wrapped(target);
    const parent = parentOf(site);
    if (site.key === "params") return this.argumentsOf(parent, positionOf(parent.node, site.index));
    switch (parent.node.type) {
      case "VariableDeclarator":
        return parentOf(parent).key === "left" ? this.givenTo(parentOf(parent)) : this.of(childAt(parent, "init"));
      case "AssignmentExpression":
        return this.of(childAt(parent, "right"));
      case "AssignmentPattern":
        return [...this.of(childAt(parent, "right")), ...this.givenTo(parent)];
      case "ForOfStatement":
        return this.elementsOf(this.of(childAt(parent, "right")));
      case "TSParameterProperty":
        return this.givenTo(parent);
      case "RestElement":
        return [literal(parent)];
      case "ArrayPattern":
        return this.elementsOf(this.givenTo(parent));
      case "ObjectProperty":
        return this.propertyOf(this.givenTo(parentOf(parent)), constantKey(parent.node));
      default:
        return isClass(parent.node) || isFunction(parent.node) ? [literal(parent)] : [];
    }
  }

  argumentOf(call: Call, position: number): Value[] {
    if (!call.isForEach) return this.of(call.arguments[position]);
    return position ? [] : this.elementsOf(this.of(call.arguments[0]));
  }

  /** These objects, and all that their public properties lead to. */
  deeply(objects: Value[]): Value[] {
    let all = objects;
    for (let depth = 0; depth < MAX_ROUNDS; depth++) all = limited(distinct([...all, ...this.elementsOf(all)]));
    return all;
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

  /** A question that leads back to itself, as in `a = a || new A()`, gets only the last round's answer from there. */
  private remembered(owner: unknown, question: string, answer: () => Value[]): Value[] {
    const answers = this.known.get(owner) ?? new Map<string, Value[]>();
    const known = answers.get(question);
    if (known || this.steps > MAX_STEPS) return known ?? [];
    this.known.set(owner, answers.set(question, this.knownBefore.get(owner)?.get(question) ?? []));
    this.steps++;
    const values = limited(distinct(answer()));
    this.steps--;
    answers.set(question, values);
    this.total += values.length;
    return values;
  }

  private evaluate(site: Site): Value[] {
    const { node } = site;
    const either = (...keys: string[]): Value[] => keys.flatMap((key) => this.of(childAt(site, key)));
    switch (node.type) {
      case "Identifier":
        return this.variable(node.name, site);
      case "ThisExpression":
        return [...thisAt(site), ...this.borrowersOf(thisOwnerOf(site))];
      case "Super":
        return thisAt(site).flatMap((self) =>
          this.lineageOf(self.site)
            .slice(1, 2)
            .map((parent) => ({ ...self, site: parent })),
        );
      case "MetaProperty":
        return node.meta.name === "new" ? this.propertyOf(thisAt(site), "constructor") : [];
      case "MemberExpression":
      case "OptionalMemberExpression": {
        const holders = either("object");
        return [...this.propertyOf(holders, nameOf(node)), ...(node.computed ? this.elementsOf(holders) : [])];
      }
      case "CallExpression":
      case "OptionalCallExpression":
      case "NewExpression": {
        const name = nameOf(node.callee) ?? "";
        if (name === "map") return [literal(site)];
        const receiver = GIVE_RECEIVER.test(name) ? childAt(childAt(site, "callee") as Site, "object") : undefined;
        const same = this.of(receiver).filter(({ kind }) => kind !== "instance");
        return [...same, ...either("callee").flatMap((callee) => this.outcomeOf(site, callee))];
      }
      case "SpreadElement":
        return this.elementsOf(either("argument"));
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
      ...this.index.targetsOf(name, scope).flatMap((target) => [...this.givenTo(target), ...this.typeOf(target)]),
      ...(this.index.privateUses.get(name) ?? []).flatMap((use) =>
        scope && this.index.scopeOf(name, use) === scope ? instanceShownBy(use, scope) : [],
      ),
    ]);
  }

  /** An instance, for TypeScript's `other: A`. */
  private typeOf(target: Site): Value[] {
    const annotation = childAt(target, "typeAnnotation");
    const type = annotation && childAt(annotation, "typeAnnotation");
    return partsOf(this.of(type && childAt(type, "typeName")), "instance");
  }

  /** The `this` of a function that is no member of a class: `f.call(this)`, `A.prototype.f = …`, or a mixin's method. */
  private borrowersOf(owner: Site | undefined): Value[] {
    if (!owner || parentOf(owner).node.type === "ClassBody") return [];
    return this.remembered(owner.node, "borrowers", () => {
      const holder = owner.node.type === "ObjectMethod" ? owner : parentOf(wrapped(owner));
      const target = holder.node.type === "AssignmentExpression" ? childAt(holder, "left") : undefined;
      const mixesIn = (call: Call): boolean =>
        call.arguments
          .slice(1)
          .some((source) => this.of(source).some((value) => identityOf(value) === parentOf(holder).node));
      const mixings = holder.key === "properties" ? this.index.callsNamed(["assign"]).filter(mixesIn) : [];
      const homes = [target && childAt(target, "object"), ...mixings.map((call) => call.arguments[0])];
      return [
        ...this.callsOf(owner).flatMap((call) => this.of(call.receiver)),
        ...homes
          .flatMap((home) => this.of(home))
          .flatMap((home): Value[] => (home.kind === "prototype" ? [{ ...home, kind: "instance", isThis: true }] : [])),
      ];
    });
  }

  private outcomeOf(call: Site, callee: Value): Value[] {
    if (callee.kind === "global") {
      const first = (): Value[] => this.of(childrenAt(call, "arguments")[0]);
      const isMapping = callee.path === "Array.from" && childrenAt(call, "arguments").length > 1;
      if (isMapping || callee.path === "Object.entries") return [literal(call)];
      if (callee.path === "Reflect.construct") return partsOf(first(), "instance");
      if (!callee.path.endsWith(".getPrototypeOf")) return GIVE_FIRST_ARGUMENT.test(callee.path) ? first() : [];
      return this.propertyOf(this.propertyOf(first(), "constructor"), "prototype");
    }
    if (callee.kind !== "literal") return [];
    if (call.node.type === "NewExpression") return [{ ...callee, kind: "instance" }];
    return this.resultsOf(callee.site).flatMap((result) => {
      const position = this.parameterIn(result, callee.site);
      return this.of(position < 0 ? result : childrenAt(call, "arguments")[position]);
    });
  }

  /** Which parameter a function gives back, as in `(o) => Object.freeze(o)`, or -1. One caller's must not reach another. */
  private parameterIn(result: Site, { node }: Site): number {
    const givesFirst = (value: Value): boolean => value.kind === "global" && GIVE_FIRST_ARGUMENT.test(value.path);
    const given = this.of(childAt(result, "callee")).some(givesFirst) ? childrenAt(result, "arguments")[0] : result;
    if (given?.node.type !== "Identifier") return -1;
    const { name } = given.node;
    if (this.index.scopeOf(name, given) !== node || this.index.targetsOf(name, node).length > 1) return -1;
    const index = (node as t.Function).params.findIndex((param) => param.type === "Identifier" && param.name === name);
    return positionOf(node, index);
  }

  private argumentsOf(callee: Site, position: number): Value[] {
    if (!isConstructor(callee)) return this.callsOf(callee).flatMap((call) => this.argumentOf(call, position));
    return this.index.constructions.flatMap((call) =>
      this.constructs(call, callee) ? this.of(childrenAt(call, "arguments")[position]) : [],
    );
  }

  private callsOf(callee: Site): Call[] {
    const { index } = this;
    const name = likelyNameOf(callee);
    const named = name === undefined ? [] : index.callsNamed([name]);
    const isAmong = (values: Value[]): boolean =>
      values.some((value) => value.kind === "literal" && value.site.node === callee.node);
    return [
      ...[...named, ...(index.calls.get(callee.node) ?? [])].filter((call) => isAmong(this.of(call.callee))),
      ...index.decorations.filter((call) =>
        isAmong([...this.of(call.callee), ...this.elementsOf(this.of(call.callee))]),
      ),
    ];
  }

  /** Whether a `new` or `super()` gives its arguments to this constructor. */
  private constructs(call: Site, method: Site): boolean {
    const owner = call.node.type === "NewExpression" ? undefined : thisOwnerOf(call);
    const makers = this.of(owner ? childAt(parentOf(parentOf(owner)), "superClass") : childAt(call, "callee"));
    const firstConstructor = (maker: Value): Value[] =>
      this.remembered(identityOf(maker), "constructor", () =>
        maker.kind === "global" ? [] : this.lineageOf(maker.site).flatMap(constructorsOf).slice(0, 1).map(literal),
      );
    return makers.flatMap(firstConstructor).some((value) => identityOf(value) === method.node);
  }

  /** What arrays hold, and objects under any key. */
  private elementsOf(holders: Value[]): Value[] {
    return holders.flatMap((holder) =>
      holder.kind === "global"
        ? []
        : this.remembered(holder.site.node, `${holder.kind} elements`, () => [
            ...this.contentsOf(holder),
            ...this.addedTo(holder),
          ]),
    );
  }

  private contentsOf(holder: Local): Value[] {
    const { site } = holder;
    switch (site.node.type) {
      case "ArrayExpression": {
        const pushes = (this.index.calls.get("push") ?? []).filter((call) => this.isOn(call.callee, holder));
        return [...childrenAt(site, "elements"), ...pushes.flatMap((call) => call.arguments)].flatMap((at) =>
          this.of(at),
        );
      }
      case "RestElement":
        return this.callsOf(parentOf(site)).flatMap((call) =>
          call.arguments.slice(site.index).flatMap((at) => this.of(at)),
        );
      case "CallExpression":
      case "OptionalCallExpression": {
        const name = nameOf(site.node.callee);
        // The callee stands for each pair of `Object.entries(o)`.
        if (name === "entries") return [literal(childAt(site, "callee") as Site)];
        return this.of(childrenAt(site, "arguments")[name === "map" ? 0 : 1]).flatMap((callback) =>
          callback.kind === "literal" ? this.resultsOf(callback.site).flatMap((at) => this.of(at)) : [],
        );
      }
      case "MemberExpression":
        return this.elementsOf(this.of(childrenAt(parentOf(site), "arguments")[0]));
      default:
        return this.membersOf(holder).flatMap((member) =>
          member.node.type === "ClassPrivateProperty"
            ? []
            : this.of(member.node.type === "SpreadElement" ? member : childAt(member, "value")),
        );
    }
  }

  /** What is assigned to an object's properties through `this`, or through the variable that it is first given to. */
  private addedTo(holder: Local): Value[] {
    const name = holder.kind === "instance" ? "this" : likelyNameOf(holder.site);
    const targets = (name !== undefined && this.index.targetsOn.get(name)) || [];
    return targets.flatMap((target) => (this.isOn(target, holder) ? this.givenTo(target) : []));
  }

  /** Whether `o.name` can be a property of this object. */
  private isOn(member: Site, holder: Value): boolean {
    return this.of(childAt(member, "object")).some((object) => isSame(object, holder));
  }

  private membersOf({ kind, site }: Local): Site[] {
    return this.lineageOf(site).flatMap((maker) =>
      isClass(maker.node)
        ? childrenAt(childAt(maker, "body") as Site, "body").filter(
            ({ node }) => isStatic(node) === (kind === "literal"),
          )
        : childrenAt(maker, "properties"),
    );
  }

  private propertyOf(holders: Value[], name: string | undefined): Value[] {
    if (name === undefined) return [];
    return holders.flatMap((holder): Value[] => {
      if (holder.kind === "literal" && name === "prototype") return [{ ...holder, kind: "prototype" }];
      if (holder.kind === "instance" && name === "constructor") return [{ ...holder, kind: "literal" }];
      return this.remembered(identityOf(holder), `${holder.kind} ${name}`, () => [
        ...this.declaredOn(holder, name),
        ...(this.index.propertyTargets.get(name) ?? [])
          .filter((target) => this.isOn(target, holder))
          .flatMap((target) => this.givenTo(target)),
      ]);
    });
  }

  private declaredOn(holder: Value, name: string): Value[] {
    if (holder.kind === "global")
      return [{ kind: "global", path: holder.path === "globalThis" ? name : `${holder.path}.${name}` }];
    const parameters = (holder.kind === "instance" ? this.lineageOf(holder.site) : [])
      .flatMap(constructorsOf)
      .flatMap((method) => childrenAt(method, "params"))
      .flatMap((param) => childAt(param, "parameter") ?? [])
      .map((param) => childAt(param, "left") ?? param);
    const parameter = parameters.find(({ node }) => nameOf(node) === name);
    if (parameter) return this.of(parameter);
    return this.membersOf(holder)
      .filter(({ node }) => "key" in node && constantKey(node) === name)
      .flatMap((member) => {
        if ((member.node as t.ClassMethod).kind === "get") return this.resultsOf(member).flatMap((at) => this.of(at));
        return this.of(isFunction(member.node) ? member : childAt(member, "value"));
      });
  }
}

const isConstructor = ({ node }: Site): boolean => node.type === "ClassMethod" && node.kind === "constructor";

/** TypeScript's `this` parameter takes no argument. */
const positionOf = (callee: t.Node, index: number): number =>
  index - Number((callee as t.Function).params.some((param) => nameOf(param) === "this"));

/** That of a class, if it has one, or a constructor function itself. */
export function constructorsOf(maker: Site): Site[] {
  return isClass(maker.node) ? childrenAt(childAt(maker, "body") as Site, "body").filter(isConstructor) : [maker];
}

/** The instances or the prototypes of these classes. */
export const partsOf = (makers: Value[], kind: Local["kind"]): Value[] =>
  makers.flatMap((maker) => (maker.kind === "literal" ? { ...maker, kind } : []));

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

function limited(values: Value[]): Value[] {
  let others = 0;
  return values.filter((value) => (value.kind !== "global" && isClass(value.site.node)) || ++others <= MAX_OTHERS);
}

/** A plain function is taken for a constructor, since a class can extend it. */
function thisAt(site: Site): Local[] {
  const owner = thisOwnerOf(site);
  if (!owner || owner.node.type === "ObjectMethod") return [];
  if (parentOf(owner).node.type !== "ClassBody") return [{ kind: "instance", site: owner, isThis: true }];
  return [{ kind: isStatic(owner.node) ? "literal" : "instance", site: parentOf(parentOf(owner)), isThis: true }];
}

/** `other.#x` shows that `other` is an instance, wherever it came from. In a branch, it may be one only there. */
function instanceShownBy(use: Site<t.MemberExpression>, scope: t.Node): Value[] {
  const name = nameOf(use.node);
  let isInScope = true;
  for (let at: Site = use; at.parent; at = parentOf(at)) {
    isInScope &&= at.node !== scope;
    if (isInScope && BRANCH.test(at.parent.node.type) && at.key !== "test" && at.key !== "left") return [];
    const member = isClass(at.node) && at.node.body.body.find((node) => "key" in node && constantKey(node) === name);
    if (member) return [{ kind: isStatic(member) ? "literal" : "instance", site: at, isThis: false }];
  }
  return [];
}

/** The name by which a function, class or object is likely to be known. */
function likelyNameOf(site: Site): string | undefined {
  if ("key" in site.node) return constantKey(site.node);
  if (site.node.type === "FunctionDeclaration" || site.node.type === "ClassDeclaration") return site.node.id?.name;
  return nameGivenTo(site);
}
