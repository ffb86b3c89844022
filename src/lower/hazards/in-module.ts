/** Finds what a module does to the objects of its classes: it may freeze them, copy them, list their keys or take their methods away. */
import type * as t from "@babel/types";
import type { FallbackReason } from "../../common/diagnostics.js";
import { append } from "../../common/groups.js";
import { isClass } from "../../tree/shapes.js";
import { above, childAt, childrenAt, parentOf, type Site } from "../../tree/site.js";
import { contains, type VisitorKeys } from "../../tree/walk.js";
import type { Call } from "./calls.js";
import type { Hazard } from "./hazard.js";
import { ModuleIndex } from "./module-index.js";
import { constructorsOf, type Local, partsOf, type Value, Values } from "./values.js";

const LOCKS = ["freeze", "seal", "preventExtensions"];
const LISTINGS = ["ownKeys", "getOwnPropertySymbols", "getOwnPropertyDescriptors"];
/** The usual names of a function that freezes its argument, and of one that also freezes what that holds. */
const FREEZER = /^_*((object)?freeze|object(seal|preventExtensions))$/i;
const DEEP_FREEZER = /^_*(deep_?(freeze|seal)|freeze_?deep|harden)$/i;

type MemberTest = (member: t.Node) => boolean;

const isField: MemberTest = ({ type }) => type === "ClassPrivateProperty" || type === "ClassAccessorProperty";
const isMethod: MemberTest = (member) =>
  member.type === "ClassPrivateMethod" ||
  (member.type === "ClassAccessorProperty" && member.key.type === "PrivateName");
const isFieldOrMethod: MemberTest = (member) => isField(member) || isMethod(member);

/**
 * It reads the tree once, as it is made, since other Babel plugins go on to compile `{ ...this }` and parent classes
 * beyond recognition.
 */
export class ModuleHazards {
  /** Some scope of the module has a `Symbol` of its own. */
  readonly shadowsSymbol: boolean;
  /** By class body and by member, as a decorators transform moves static members to a class of its own. */
  private readonly found = new Map<t.Node, Hazard>();
  private readonly bodies = new Set<t.Node>();

  constructor(
    root: Site,
    private readonly keys: VisitorKeys,
  ) {
    const index = new ModuleIndex(root, keys);
    this.shadowsSymbol = index.declares("Symbol");
    for (const { node } of index.classes) this.bodies.add(node.body);
    if (index.classes.some(({ node }) => node.body.body.some(isFieldOrMethod)))
      new HazardSearch(index, keys, this.found).run();
  }

  of(site: Site<t.Class>): Hazard | undefined {
    const { body } = site.node;
    const [known] = [body, ...body.body].flatMap((node) => this.found.get(node) ?? []);
    // A class that another plugin has made since is judged by its own code.
    return known ?? (this.bodies.has(body) ? undefined : new ModuleHazards(site, this.keys).of(site));
  }
}

class HazardSearch {
  private readonly values: Values;
  /** For a class or constructor function, itself and the classes that extend it. */
  private readonly heirs = new Map<t.Node, Site[]>();

  constructor(
    private readonly index: ModuleIndex,
    private readonly keys: VisitorKeys,
    private readonly found: Map<t.Node, Hazard>,
  ) {
    this.values = new Values(index);
    for (const site of index.classes)
      for (const { node } of this.values.lineageOf(site)) append(this.heirs, node, site);
  }

  run(): void {
    this.values.exhaust(() => this.findLocks());
    this.findCopies();
    this.findListings();
    this.findNewPrototypes();
    this.findReturnedObjects();
  }

  /** Natively, the private fields of a frozen object can still be added and assigned. */
  private findLocks(): void {
    const { values } = this;
    for (const call of [...this.callsOf(LOCKS), ...this.callsOfImported(FREEZER)])
      this.blame(values.argumentOf(call, 0), isField, "frozen", call.site);
    for (const call of this.callsOfImported(DEEP_FREEZER))
      this.blame(values.deeply(values.argumentOf(call, 0)), isField, "frozen", call.site);
  }

  /**
   * A class's own copies count, and those that would overwrite another instance's fields. Other code copies an instance
   * to get a working one, and so wants its fields.
   */
  private findCopies(): void {
    const { values } = this;
    const blameOwn = (copied: Value[], site: Site): void => {
      const own = copied.filter((value) => value.kind !== "global" && (value.isThis || this.isInside(value, site)));
      this.blame(own, isField, "spread", site);
    };
    for (const spread of this.index.spreads) {
      const isRest = spread.node.type === "RestElement";
      blameOwn(isRest ? values.givenTo(parentOf(spread)) : values.of(childAt(spread, "argument")), spread);
    }
    for (const call of this.callsOf(["assign"])) {
      const [targets = [], ...sources] = call.arguments.map((argument) => values.of(argument));
      const isOverwriting = (source: Value): boolean =>
        source.kind === "instance" && targets.some((target) => this.areRelated(source, target));
      // The fields also come by way of `{ ...instance }`.
      const spreadInto = (source: Value): Value[] =>
        source.kind === "literal"
          ? childrenAt(source.site, "properties").flatMap((property) => values.of(childAt(property, "argument")))
          : [source];
      blameOwn(sources.flat(), call.site);
      this.blame(sources.flat().flatMap(spreadInto).filter(isOverwriting), isField, "spread", call.site);
    }
  }

  /** A class that goes through its own keys may not expect a symbol. Other code does that to copy or watch them all. */
  private findListings(): void {
    for (const call of this.callsOf(LISTINGS)) {
      for (const value of this.values.argumentOf(call, 0)) {
        if (value.kind === "global" || !this.isInside(value, call.site)) continue;
        const isListed = { instance: isField, prototype: isMethod, literal: isFieldOrMethod }[value.kind];
        this.mark(this.classesOf(value), value.kind === "literal", isListed, {
          reason: "listed",
          node: call.site.node,
        });
      }
    }
  }

  /** After `Object.setPrototypeOf(this, Base.prototype)`, as in many errors, a subclass still has its private methods. */
  private findNewPrototypes(): void {
    const { values } = this;
    const check = (objects: Value[], prototypes: Value[], site: Site): void => {
      if (prototypes.some((value) => value.kind === "prototype" && value.isThis)) return;
      const kept = prototypes.flatMap((value) => (value.kind === "prototype" ? values.lineageOf(value.site) : []));
      for (const value of objects) {
        if (value.kind !== "instance") continue;
        const losers = this.classesOf(value).filter(({ node }) => !kept.some((keeper) => keeper.node === node));
        this.mark(losers, false, isMethod, { reason: "new-prototype", node: site.node });
      }
    };
    for (const call of this.callsOf(["setPrototypeOf"])) {
      const [object, prototype] = call.arguments;
      check(values.of(object), values.of(prototype), call.site);
    }
    for (const call of this.callsOf(["construct"])) {
      const [makers = [], , newTargets] = call.arguments.map((argument) => values.of(argument));
      if (newTargets) check(partsOf(makers, "instance"), partsOf(newTargets, "prototype"), call.site);
    }
    for (const target of this.index.propertyTargets.get("__proto__") ?? [])
      check(values.of(childAt(target, "object")), values.givenTo(target), target);
  }

  /** What a parent gives with `constructor(o) { return o; }` lacks the subclass's prototype, and is not ours to change. */
  private findReturnedObjects(): void {
    const { values } = this;
    for (const site of this.index.classes) {
      const [, ...parents] = values.lineageOf(site);
      const [result] = parents.flatMap((parent) =>
        constructorsOf(parent)
          .flatMap((at) => values.resultsOf(at))
          .filter((returned) => this.isAnotherObject(returned, parent)),
      );
      if (result)
        this.mark([site], false, isFieldOrMethod, {
          reason: "other-object",
          node: result.node,
        });
    }
  }

  /** A parameter can be anything. `reactive(this)` and `new Parent()` are no other object, also through a variable. */
  private isAnotherObject(result: Site, parent: Site): boolean {
    const { index, keys, values } = this;
    const { node } = result;
    const targets = node.type === "Identifier" ? index.targetsOf(node.name, index.scopeOf(node.name, result)) : [];
    if (targets.some(({ key }) => key === "params")) return true;
    const mentionsThis = (site: Site): boolean =>
      contains(parentOf(site).node, keys, ({ type }) => type === "ThisExpression");
    const isOwn = (value: Value): boolean => this.areRelated({ kind: "instance", site: parent, isThis: false }, value);
    return ![result, ...targets].some(mentionsThis) && !values.of(result).some(isOwn);
  }

  /** The calls of these functions of `Object` or `Reflect`, also through a variable. */
  private callsOf(names: string[]): Call[] {
    return this.index.callsNamed(names).filter(({ callee }) => this.isBuiltIn(callee, names));
  }

  /** A function from another module shows only its name. A plain `freeze` may be any object's method, as in `account.freeze()`. */
  private callsOfImported(names: RegExp): Call[] {
    const isImported = ({ callee }: Call, name: string): boolean => {
      if (name === "freeze" && callee.node.type.endsWith("MemberExpression")) return false;
      return !this.values.of(callee).some(({ kind }) => kind === "literal");
    };
    return [...this.index.calls].flatMap(([name, calls]) =>
      typeof name === "string" && names.test(name) ? calls.filter((call) => isImported(call, name)) : [],
    );
  }

  /** Whether the site is in the object's class, or in one that it extends. */
  private isInside(object: Local, site: Site): boolean {
    const classes = this.values.lineageOf(object.site).flatMap(({ node }) => (isClass(node) ? node : []));
    for (let at = site; at.parent; at = above(at)) if (classes.includes(at.node as t.Class)) return true;
    return false;
  }

  /** Whether two instances have a class in common. */
  private areRelated(one: Local, other: Value): boolean {
    if (other.kind !== "instance") return false;
    const classes = this.values.lineageOf(one.site).map(({ node }) => node);
    return this.values.lineageOf(other.site).some(({ node }) => classes.includes(node));
  }

  private isBuiltIn(site: Site, names: string[]): boolean {
    const paths = names.flatMap((name) => [`Object.${name}`, `Reflect.${name}`]);
    return this.values.of(site).some((value) => value.kind === "global" && paths.includes(value.path));
  }

  private blame(objects: Value[], isAffected: MemberTest, reason: FallbackReason, { node }: Site): void {
    for (const object of objects) {
      if (object.kind === "instance" || object.kind === "literal")
        this.mark(this.classesOf(object), object.kind === "literal", isAffected, { reason, node });
    }
  }

  /** Those whose members the object can have. An instance has its parents' too, but a class has only its own statics. */
  private classesOf({ kind, site, isThis }: Local): Site[] {
    return [
      ...(kind === "instance" ? this.values.lineageOf(site) : [site]),
      ...((isThis && this.heirs.get(site.node)) || []),
    ];
  }

  private mark(classes: Site[], isStatic: boolean, isAffected: MemberTest, hazard: Hazard): void {
    for (const { node } of classes) {
      if (!isClass(node)) continue;
      const members = node.body.body.filter(
        (member) => isAffected(member) && Boolean((member as t.ClassMethod).static) === isStatic,
      );
      for (const marked of members.length ? [node.body, ...members] : [])
        if (!this.found.has(marked)) this.found.set(marked, hazard);
    }
  }
}
