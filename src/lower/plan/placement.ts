/**
 * Decides where a class's statements go. A lowered class is one list: its variables, the class, and
 * its epilogue, which removes its placeholder methods and runs its statics.
 */
import type * as t from "@babel/types";
import { diagnostic } from "../../common/diagnostics.js";
import { isStrictName } from "../../tree/bindings.js";
import { isDroppable, isWellKnownSymbol } from "../../tree/effects.js";
import { constantKey, decoratorsOf, isInStatementList, isLoop, outermostBodyAround } from "../../tree/shapes.js";
import { parentOf, type Site } from "../../tree/site.js";
import { type ClassFacts, initialValue, isMoved, type Member } from "../analyse/facts.js";
import { surveyScope } from "../analyse/scope-survey.js";
import {
  type Declaration,
  declarationOf,
  isExportedByNamespace,
  isInStrictCode,
  mergesWithNamespace,
} from "../analyse/surroundings.js";
import type { Host } from "../host.js";
import type { Side } from "./initialisation.js";
import { hasPlaceholders, type MemberPlans } from "./members.js";
import type { Renaming } from "./renaming.js";

/** What takes the place of a class that has left it. */
export type Replacement =
  | { kind: "value" }
  | { kind: "default-export" }
  /** A namespace can only merge with a class, so an empty one is declared and then assigned. */
  | { kind: "variable" | "merged-class"; statement: Site; name: string };

/** How a closure holds its class. */
export type ClassBinding = "declaration" | "constant" | "nothing";

/**
 * All the forms that a lowered class has. In the hooked ones the epilogue must come ahead of the
 * user's decorators, so a static block and a decorator of ours call them through the function `hook`.
 */
export type Form =
  /** The list takes the place of the statement. */
  | { kind: "in-place"; statement: Site }
  | { kind: "in-place-hooked"; statement: Site; hook: string }
  /** The list is in a closure, which hides the stores, gives the class as a value, or lets a bundler drop it whole. */
  | { kind: "closure"; replacement: Replacement; binding: ClassBinding }
  | { kind: "closure-hooked"; replacement: Replacement; binding: ClassBinding; hook: string }
  /** A `yield` or `await` keeps the class out of its closure. The variables are declared before this statement. */
  | { kind: "around"; replacement: Replacement; before: Site };

export interface Placement {
  form: Form;
  /** What the moved code calls the class. */
  classVariable: string;
  /** What a closure calls it. Once a decorator has replaced the class, that is another variable. */
  closureVariable: string;
  /** The property whose computed key names the class, and the variable for that key. */
  computedName: { property: Site<t.ObjectProperty>; variable: string } | undefined;
  /** The name that the class must have, where a tool that renames the closure's variables would change it. */
  keptName: string | undefined;
  /** Whether moved code must say that it is strict. */
  needsStrict: boolean;
  /** Whether evaluating the class has no effect, so that a bundler may drop it when it is unused. */
  isPure: boolean;
  /** Whether its variables stand at the top level, where a bundler drops them one by one. */
  hasPureVariables: boolean;
}

interface Parts {
  facts: ClassFacts;
  instance: Side;
  statics: Side;
  members: MemberPlans;
  renaming: Renaming | undefined;
  inlined: Set<Member>;
  host: Host;
}

interface Needs extends Parts {
  isPure: boolean;
  hasEpilogue: boolean;
}

export function planPlacement(parts: Parts): Placement {
  const { facts, statics, members, host } = parts;
  const needs: Needs = {
    ...parts,
    isPure: !facts.suspends && canBeDropped(facts, host),
    hasEpilogue:
      Boolean(statics.initialiser) || hasPlaceholders(members) || Boolean(parts.renaming?.namedMethods.length),
  };
  const declaration = declarationOf(facts.site);
  return declaration && canStay(declaration, needs) ? inPlace(declaration, needs) : movedOut(declaration, needs);
}

function inPlace({ statement, name }: Declaration, { facts, host, isPure, hasEpilogue }: Needs): Placement {
  const isHooked = hasEpilogue && facts.isDecorated;
  const classVariable = (isHooked ? nameBeforeDecorators(facts.site.node) : name) ?? host.freshName("class");
  return {
    form: isHooked
      ? { kind: "in-place-hooked", statement, hook: host.freshName("epilogue") }
      : { kind: "in-place", statement },
    classVariable,
    closureVariable: classVariable,
    computedName: undefined,
    keptName: undefined,
    needsStrict: !isHooked && !isInStrictCode(facts.site),
    isPure,
    hasPureVariables: isPure && statement.depth === 1,
  };
}

function movedOut(declaration: Declaration | undefined, needs: Needs): Placement {
  const { facts, host, isPure } = needs;
  const { node } = facts.site;
  const keptName = nameToKeep(facts);
  const replacement = replacementFor(node, declaration);
  const form = facts.suspends
    ? aroundForm(replacement, needs)
    : closureForm(replacement, needs.hasEpilogue || keptName !== undefined, needs);
  const classVariable =
    (form.kind === "closure-hooked" ? nameBeforeDecorators(node) : node.id?.name) ?? host.freshName("class");
  const property = typeof facts.inferredName === "object" ? facts.inferredName : undefined;
  return {
    form,
    classVariable,
    closureVariable: node.id?.name ?? classVariable,
    computedName: property && { property, variable: host.freshName("name") },
    keptName,
    needsStrict: false,
    isPure,
    hasPureVariables: false,
  };
}

function closureForm(replacement: Replacement, isFinished: boolean, needs: Needs): Form {
  const binding = bindingOf(isFinished, needs);
  return needs.facts.isDecorated && isFinished
    ? { kind: "closure-hooked", replacement, binding, hook: needs.host.freshName("epilogue") }
    : { kind: "closure", replacement, binding };
}

function aroundForm(replacement: Replacement, { facts, host, hasEpilogue }: Needs): Form {
  const { node } = facts.site;
  if (facts.isDecorated && hasEpilogue) throw host.error(diagnostic("undone-decorator"), node);
  const before = enclosingStatement(facts.site);
  if (!before) throw host.error(diagnostic("suspends-in-loop-head"), node);
  if (node.id && facts.assignsOwnName) throw host.error(diagnostic("suspends-and-assigns-name", node.id.name), node.id);
  return { kind: "around", replacement, before };
}

/** A class decorator can replace the class, and then the user's name for it means the replacement. */
function nameBeforeDecorators(node: t.Class): string | undefined {
  return decoratorsOf(node).length ? undefined : node.id?.name;
}

/** Whether the stores stay hidden beside the class, and its variable can stand for its own binding. */
function canStay(declaration: Declaration, needs: Needs): boolean {
  const { facts, instance, statics, members, host, hasEpilogue } = needs;
  const { statement, name } = declaration;
  const { node } = facts.site;
  // The next script could read `_private`. A block would not hide it either, once a later tool has made it a `var`.
  if (host.goal === "script" && !outermostBodyAround(statement) && !hasOnlyUniqueVariables(needs)) return false;
  // As ES5, the classes of `for (;;) { class A { #x } }` would share one `var _private`.
  if (!host.canDeclareAt(statement)) return false;
  // No replacement would do: a namespace exports a class's first value, and makes an exported variable a mere property.
  if (isExportedByNamespace(declaration)) return true;
  // A top-level `new _AStatics(A)` looks like a side effect and defeats tree shaking, so use a pure closure.
  // To esbuild, so does a computed key.
  const looksImpure = hasEpilogue || needs.renaming?.defeatsShaking;
  if (needs.isPure && looksImpure && statement.depth === 1 && !mergesWithNamespace(declaration)) return false;
  // `export default @dec class {}` has no variable to get wrong, and legacy decorators need a declaration.
  if (name === undefined && facts.isDecorated) return true;
  // In `const a = f(), A = class { [g()]; static #x = h() }, b = A`, g() must follow f(), and h() precede `b`.
  if ((members.keys.size && !declaration.isFirst) || (hasEpilogue && !declaration.isLast)) return false;
  const survey = surveyScope(declaration, host);
  // `eval("_private")` would reach the store.
  if (survey.hasEval) return false;
  // The epilogue and the initialiser have no name for `export default class {}`.
  if (name === undefined) return !hasEpilogue && !instance.passesClass;
  const usesBinding = Boolean(node.id) && mentionsNameOutside(facts);
  const isExpression = node.type === "ClassExpression";
  // Beside `const A = class B { #m() { B } }` there is no `B`.
  if (usesBinding && isExpression) return false;
  // After `class A { #m() { A } } A = null`, #m must still see the class.
  if ((usesBinding || instance.passesClass) && (survey.isAssigned(name) || !isStrictName(name))) return false;
  // Natively `const f = () => A; class A { static #x = f() }` throws: the variable is set only after the statics.
  const canTell = (step: Member): boolean => !isDroppableStep(step, () => false, isExpression ? name : undefined);
  return !(statics.steps.some(canTell) && survey.isSeenEarly(name));
}

/** Symbols need no hiding, only names that no other script has. */
function hasOnlyUniqueVariables({ renaming, instance, inlined, members }: Needs): boolean {
  const hasInitialiser = instance.steps.length > inlined.size;
  return Boolean(renaming?.areUniqueInRealm) && !hasInitialiser && !members.keys.size;
}

function mentionsNameOutside({ members, keysMentionOwnName }: ClassFacts): boolean {
  return keysMentionOwnName || members.some((member) => member.mentionsOwnName && isMoved(member));
}

function isDroppableStep(step: Member, isPure: Host["isPure"], unreadable?: string): boolean {
  const { node } = step.site;
  if (node.type === "StaticBlock") return !node.body.length;
  const value = initialValue(step);
  return !value || isDroppable(value, isPure, unreadable);
}

function canBeDropped({ site, members, isDecorated }: ClassFacts, { isPure }: Host): boolean {
  const { superClass } = site.node;
  if (isDecorated || (superClass && !isDroppable(superClass, isPure))) return false;
  return members.every((member) => {
    const { node } = member.site;
    if ("computed" in node && node.computed && !isDroppable(node.key, isPure)) return false;
    return !member.isStatic || isDroppableStep(member, isPure);
  });
}

function nameToKeep({ site, inferredName, members }: ClassFacts): string | undefined {
  const { id, type } = site.node;
  // The name of a class expression shadows nothing that it did not shadow before.
  const name = id ? (type === "ClassDeclaration" ? id.name : undefined) : inferredName;
  const mayBeName = (member: Member): boolean => {
    const { node } = member.site;
    if (!member.isStatic || isMoved(member) || !("key" in node)) return false;
    return (constantKey(node) ?? (isWellKnownSymbol(node.key) ? "" : "name")) === "name";
  };
  return typeof name === "string" && !members.some(mayBeName) ? name : undefined;
}

/** How the closure holds the class. Moved code sees that in place of the class's own binding, which is a constant. */
function bindingOf(isFinished: boolean, { facts, instance }: Needs): ClassBinding {
  const { id, type } = facts.site.node;
  const mayAssignName = facts.assignsOwnName || facts.directEvals.length > 0;
  // TypeScript's legacy decorators only work in a declaration.
  if (type === "ClassDeclaration" && id && (facts.isDecorated || !mayAssignName)) return "declaration";
  if (!isFinished && !instance.passesClass && !(id && (mayAssignName || mentionsNameOutside(facts)))) return "nothing";
  return id && !mayAssignName ? "declaration" : "constant";
}

function replacementFor({ type }: t.Class, declaration: Declaration | undefined): Replacement {
  if (type === "ClassExpression" || !declaration) return { kind: "value" };
  const { statement, name } = declaration;
  if (name === undefined) return { kind: "default-export" };
  return { kind: mergesWithNamespace(declaration) ? "merged-class" : "variable", statement, name };
}

/** The nearest place for a declaration that runs once for each evaluation of the class. The head of a loop has none. */
function enclosingStatement(site: Site): Site | undefined {
  for (let at = site; ; at = parentOf(at)) {
    const { node } = parentOf(at);
    if (isInStatementList(at) || node.type === "Program" || (isLoop(node) && at.key === "body")) return at;
    if (isLoop(node) && at.key !== "init" && at.key !== "right") return undefined;
  }
}
