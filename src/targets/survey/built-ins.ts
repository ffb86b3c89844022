/** Finds the uses of built-ins that a target lacks, and the calls of `RegExp`, since both go by global names. */
import type * as t from "@babel/types";
import { append } from "../../common/groups.js";
import { constantKey, isClass, unwrap, wrapped } from "../../tree/shapes.js";
import { parentOf, type Site, siteOf } from "../../tree/site.js";
import { BUILT_INS, type Profile } from "../support/profile.js";
import { startOf } from "./context.js";
import { FeatureTests, isTested } from "./feature-tests.js";
import { type Call, classOf, isDistinctive, type MemberAccess, propertyOf } from "./methods.js";
import { Regions, WHOLE_FILE } from "./regions.js";
import { isAssigned, isVariable, scopeDeclaredBy } from "./variables.js";

/** What one run looks for. */
export interface Sought {
  lacking: Profile["builtIns"];
  /** The variables that a use can start with. */
  globals: Set<string>;
  /** For `at`, `Array.prototype.at` and `String.prototype.at`, if a target lacks one of them. */
  methods: Map<string, string[]>;
}

/** It is a use unless `variable` is the file's own, or a test covers `name`. */
interface Candidate {
  name: string;
  offset: number;
  variable: string | undefined;
}

const TYPED_ARRAY = /^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/;
const GLOBAL_OBJECTS = new Set(["globalThis", "window", "self", "global"]);

export function soughtBy({ builtIns: lacking }: Profile): Sought {
  const globals = new Set([
    ...GLOBAL_OBJECTS,
    "RegExp",
    ...[...lacking.keys()].map((name) => name.split(".")[0] as string),
  ]);
  const methods = new Map<string, string[]>();
  for (const name of BUILT_INS) if (name.includes(".prototype.")) append(methods, methodIn(name), name);
  for (const [method, names] of methods) if (!names.some((name) => lacking.has(name))) methods.delete(method);
  return { lacking, globals, methods };
}

const methodIn = (name: string): string => name.slice(name.lastIndexOf(".") + 1);

/** A test of a method cannot tell whose it is, so `list.at` speaks for `String.prototype.at` too. */
const testedAs = (name: string): string => name.replace(/.*\.prototype\./, ".");

/** What a call may define on its first argument: `Object.defineProperty(Array.prototype, "at", …)`, or `assign` with `{ at }`. */
function namesIn(argument: t.Node | undefined): string[] {
  if (argument?.type === "StringLiteral") return [argument.value];
  if (argument?.type !== "ObjectExpression") return [];
  return argument.properties.flatMap((entry) => (entry.type !== "SpreadElement" && constantKey(entry)) || []);
}

export class BuiltInFinder {
  private readonly candidates: Candidate[] = [];
  private readonly regExpCalls: { variable: string; call: Site<t.CallExpression | t.NewExpression> }[] = [];
  private readonly tests = new FeatureTests();
  /** The file's own variables, and as `list.at`, those that are known to have a method of their own. */
  private readonly own = new Regions();
  /** The sought methods of the file's own classes. */
  private readonly methodsByClass = new Map<string, string[]>();
  private readonly instances: Site<t.VariableDeclarator>[] = [];

  constructor(private readonly sought: Sought) {}

  visitIdentifier(site: Site<t.Identifier>): void {
    const { name } = site.node;
    if (this.sought.globals.has(name) && isVariable(site)) this.visitVariable(site, name);
    else this.tests.visitIdentifier(site);
  }

  visit(site: Site): void {
    const { node } = site;
    switch (node.type) {
      case "MemberExpression":
      case "OptionalMemberExpression": {
        const name = propertyOf(node);
        if (name && this.sought.methods.has(name)) this.visitMethod(site as Site<MemberAccess>, name);
        break;
      }
      case "BinaryExpression":
        if (node.operator === "in" && node.left.type === "StringLiteral" && this.sought.methods.has(node.left.value))
          this.tests.addTest(`.${node.left.value}`, siteOf(node.left, site, "left"));
        break;
      case "ClassMethod":
      case "ClassProperty":
      case "ObjectMethod":
      case "ObjectProperty": {
        const name = constantKey(node);
        if (name && this.sought.methods.has(name)) this.visitDefinition(parentOf(site), name);
        break;
      }
      case "VariableDeclarator":
        if (node.init?.type === "NewExpression") this.instances.push(site as Site<t.VariableDeclarator>);
        break;
    }
  }

  /** To be called after the walk, as a declaration or a polyfill may come after a use. */
  finish(): { uses: Candidate[]; regExpCalls: Site<t.CallExpression | t.NewExpression>[] } {
    for (const site of this.instances)
      for (const method of this.methodsByClass.get(classOf(site.node.init as t.Node) ?? "") ?? [])
        this.addOwnMethod(site, method);
    const isUse = ({ name, offset, variable }: Candidate): boolean =>
      !(variable && this.own.has(variable, offset)) && !this.tests.covers(testedAs(name), offset);
    return {
      uses: this.candidates.filter(isUse),
      regExpCalls: this.regExpCalls.flatMap(({ variable, call }) =>
        this.own.has(variable, startOf(call.node)) ? [] : [call],
      ),
    };
  }

  private visitVariable(site: Site, variable: string): void {
    const scope = scopeDeclaredBy(site);
    if (scope) this.own.add(variable, scope);
    else this.visitPath(site, variable, variable);
  }

  /** Follows `window.Array.prototype.at` from its variable outwards. `path` is what the site stands for. */
  private visitPath(site: Site, path: string, variable: string): void {
    const outer = wrapped(site);
    const parent = parentOf(outer);
    const { node } = parent;
    const within = (property: string): string => (GLOBAL_OBJECTS.has(path) ? property : `${path}.${property}`);
    // Where a missing property is only undefined, a missing variable throws.
    const throws = site.node.type === "Identifier" && !(node.type === "UnaryExpression" && node.operator === "typeof");
    if (this.sought.lacking.has(path)) {
      if (isAssigned(outer)) this.tests.addDefinition(testedAs(path));
      else if (!throws && isTested(outer)) this.tests.addTest(testedAs(path), outer);
      else {
        this.addCandidate(path, site.node, variable);
        if (!throws && node.type === "VariableDeclarator" && node.id.type === "Identifier")
          this.tests.addAlias(testedAs(path), siteOf(node.id, parent, "id"), site.node);
      }
    } else if (path === "RegExp" && outer.key === "callee") {
      this.regExpCalls.push({ variable, call: parent as Site<t.CallExpression> });
    }

    if (outer.key === "object" && /MemberExpression$/.test(node.type)) {
      const property = propertyOf(node as MemberAccess);
      if (property && path.split(".", 3).length < 3 && !this.impliedBy(path, within(property)))
        this.visitPath(parent, within(property), variable);
    } else if (node.type === "BinaryExpression" && node.operator === "in" && node.left.type === "StringLiteral") {
      this.tests.addTest(testedAs(within(node.left.value)), siteOf(node.left, parent, "left"));
    } else if (node.type === "CallExpression" && outer.index === 0) {
      for (const name of namesIn(node.arguments[1])) this.tests.addDefinition(testedAs(within(name)));
    } else if (node.type === "VariableDeclarator" && node.id.type === "ObjectPattern") {
      for (const entry of node.id.properties) {
        if (entry.type !== "ObjectProperty" || entry.value.type === "AssignmentPattern") continue;
        const name = within(constantKey(entry) ?? "");
        if (!this.sought.lacking.has(name)) continue;
        this.addCandidate(name, entry, variable);
        // Its scope is that of a variable in the pattern's place.
        if (entry.value.type === "Identifier")
          this.tests.addAlias(testedAs(name), siteOf(entry.value, parent, "id"), entry);
      }
    }
  }

  /** `Reflect.ownKeys` came with `Reflect`, and needs no finding of its own. `Promise.any` came later, and does. */
  private impliedBy(owner: string, member: string): boolean {
    const { lacking } = this.sought;
    return lacking.has(owner) && JSON.stringify(lacking.get(owner)) === JSON.stringify(lacking.get(member));
  }

  private visitMethod(site: Site<MemberAccess>, method: string): void {
    const outer = wrapped(site);
    if (isTested(outer)) {
      this.tests.addTest(`.${method}`, outer);
      return;
    }
    const receiver = unwrap(site.node.object);
    const call = parentOf(outer).node;
    if (outer.key !== "callee" || call.type === "NewExpression") return;
    // Few classes extend Array or String.
    if (receiver.type === "ThisExpression" || receiver.type === "Super" || receiver.type === "ObjectExpression") return;
    const { lacking, methods } = this.sought;
    // The data has no rows for the methods of typed arrays, which came with those of `Array`.
    const owner = classOf(receiver)?.replace(TYPED_ARRAY, "Array");
    const exact = `${owner}.prototype.${method}`;
    const possible = (methods.get(method) as string[]).filter((name) => !name.startsWith("Iterator."));
    if (owner) {
      if (lacking.has(exact) && !this.impliedBy(owner, exact)) this.addCandidate(exact, site.node.property, owner);
    } else if (isDistinctive(method, call as Call) && possible.every((name) => lacking.has(name))) {
      const variable = receiver.type === "Identifier" ? `${receiver.name}.${method}` : undefined;
      this.addCandidate(possible[0] as string, site.node.property, variable);
    }
  }

  /** `holder` is the body of a class, or an object. */
  private visitDefinition(holder: Site, method: string): void {
    const owner = parentOf(wrapped(holder));
    if (!isClass(owner.node)) {
      if (holder.key === "init") this.addOwnMethod(owner as Site<t.VariableDeclarator>, method);
      return;
    }
    const { id } = owner.key === "init" ? (parentOf(owner).node as t.VariableDeclarator) : owner.node;
    if (id?.type !== "Identifier") return;
    append(this.methodsByClass, id.name, method);
    // It may be a static one.
    this.own.add(`${id.name}.${method}`, WHOLE_FILE);
  }

  private addOwnMethod(declarator: Site<t.VariableDeclarator>, method: string): void {
    const { id } = declarator.node;
    const scope = id.type === "Identifier" && scopeDeclaredBy(siteOf(id, declarator, "id"));
    if (scope) this.own.add(`${id.name}.${method}`, scope);
  }

  private addCandidate(name: string, at: t.Node, variable: string | undefined): void {
    this.candidates.push({ name, offset: startOf(at), variable });
  }
}
