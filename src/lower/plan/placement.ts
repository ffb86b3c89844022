/**
 * Decides where a class's statements go. A lowered class is one list: its variables, the class, and
 * its last steps (emptying its slots, and running its statics).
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
import { hasSlots, type MemberPlans } from "./members.js";

/** What takes the place of a class that has left it. */
export type StandIn =
  | { kind: "value" }
  | { kind: "default-export" }
  /** A namespace can only merge with a class, so an empty one is declared and then assigned. */
  | { kind: "variable" | "merged-class"; statement: Site; name: string };

/** How a closure holds its class. */
export type Holder = "declaration" | "constant" | "nothing";

/**
 * All the forms that a lowered class has. In the hooked ones the last steps must come ahead of the
 * user's decorators, so a static block and a decorator of ours call them through the function `hook`.
 */
export type Form =
  /** The list takes the place of the statement. */
  | { kind: "in-place"; statement: Site }
  | { kind: "in-place-hooked"; statement: Site; hook: string }
  /** The list is in a closure, which hides the stores, gives the class as a value, or lets a bundler drop it whole. */
  | { kind: "closure"; standIn: StandIn; holder: Holder }
  | { kind: "closure-hooked"; standIn: StandIn; holder: Holder; hook: string }
  /** A `yield` or `await` keeps the class out of its closure. The variables are declared before this statement. */
  | { kind: "around"; standIn: StandIn; before: Site };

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
  host: Host;
}

interface Needs extends Parts {
  isPure: boolean;
  hasLastSteps: boolean;
}

export function planPlacement(parts: Parts): Placement {
  const { facts, statics, members, host } = parts;
  const needs: Needs = {
    ...parts,
    isPure: !facts.suspends && canBeDropped(facts, host),
    hasLastSteps: Boolean(statics.initialiser) || hasSlots(members),
  };
  const declaration = declarationOf(facts.site);
  return declaration && canStay(declaration, needs) ? inPlace(declaration, needs) : movedOut(declaration, needs);
}

function inPlace({ statement, name }: Declaration, { facts, host, isPure, hasLastSteps }: Needs): Placement {
  const isHooked = hasLastSteps && facts.isDecorated;
  const classVariable = (isHooked ? nameBeforeDecorators(facts.site.node) : name) ?? host.freshName("class");
  return {
    form: isHooked
      ? { kind: "in-place-hooked", statement, hook: host.freshName("settle") }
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
  const standIn = standInFor(node, declaration);
  const form = facts.suspends
    ? aroundForm(standIn, needs)
    : closureForm(standIn, needs.hasLastSteps || keptName !== undefined, needs);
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

function closureForm(standIn: StandIn, isFinished: boolean, needs: Needs): Form {
  const holder = holderOf(isFinished, needs);
  return needs.facts.isDecorated && isFinished
    ? { kind: "closure-hooked", standIn, holder, hook: needs.host.freshName("settle") }
    : { kind: "closure", standIn, holder };
}

function aroundForm(standIn: StandIn, { facts, host, hasLastSteps }: Needs): Form {
  const { node } = facts.site;
  if (facts.isDecorated && hasLastSteps) throw host.error(diagnostic("undone-decorator"), node);
  const before = enclosingStatement(facts.site);
  if (!before) throw host.error(diagnostic("suspends-in-loop-head"), node);
  if (node.id && facts.assignsOwnName) throw host.error(diagnostic("suspends-and-assigns-name", node.id.name), node.id);
  return { kind: "around", standIn, before };
}

/** A class decorator can replace the class, and then the user's name for it means the replacement. */
function nameBeforeDecorators(node: t.Class): string | undefined {
  return decoratorsOf(node).length ? undefined : node.id?.name;
}

/** Whether the stores stay hidden beside the class, and its variable can stand for its own binding. */
function canStay(declaration: Declaration, needs: Needs): boolean {
  const { facts, instance, statics, members, host, hasLastSteps } = needs;
  const { statement, name } = declaration;
  const { node } = facts.site;
  // A block hides nothing once a later tool has turned its constants into `var`s.
  if (host.goal === "script" && !outermostBodyAround(statement)) return false;
  if (!host.canDeclareAt(statement)) return false;
  // No stand-in would do: a namespace exports a class's first value, and makes an exported variable a mere property.
  if (isExportedByNamespace(declaration)) return true;
  // A bundler would keep the last steps, and the class for their sake.
  if (needs.isPure && hasLastSteps && statement.depth === 1 && !mergesWithNamespace(declaration)) return false;
  if (name === undefined && facts.isDecorated) return true;
  if ((members.keys.size && !declaration.isFirst) || (hasLastSteps && !declaration.isLast)) return false;
  const survey = surveyScope(declaration, host);
  if (survey.hasEval) return false;
  if (name === undefined) return !hasLastSteps && !instance.passesClass;
  const usesBinding = Boolean(node.id) && mentionsNameOutside(facts);
  const isExpression = node.type === "ClassExpression";
  if (usesBinding && isExpression) return false;
  if ((usesBinding || instance.passesClass) && (survey.isAssigned(name) || !isStrictName(name))) return false;
  // Natively the variable gets its value only when the statics have run.
  const canTell = (step: Member): boolean => !isDroppableStep(step, () => false, isExpression ? name : undefined);
  return !(statics.steps.some(canTell) && survey.isSeenEarly(name));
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
function holderOf(isFinished: boolean, { facts, instance }: Needs): Holder {
  const { id, type } = facts.site.node;
  const mayAssignName = facts.assignsOwnName || facts.directEvals.length > 0;
  // TypeScript's legacy decorators only work in a declaration.
  if (type === "ClassDeclaration" && id && (facts.isDecorated || !mayAssignName)) return "declaration";
  if (!isFinished && !instance.passesClass && !(id && (mayAssignName || mentionsNameOutside(facts)))) return "nothing";
  return id && !mayAssignName ? "declaration" : "constant";
}

function standInFor({ type }: t.Class, declaration: Declaration | undefined): StandIn {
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
