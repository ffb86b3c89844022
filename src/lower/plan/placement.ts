/**
 * Decides where a class's statements go, and when its last steps run. A lowered class is one list:
 * its variables, the class, and what finishes it (emptying its slots, and running its statics).
 */
import type * as t from "@babel/types";
import { isDroppable, isWellKnownSymbol } from "../../tree/effects.js";
import { constantKey, decoratorsOf, isInStatementList, isLoop } from "../../tree/shapes.js";
import { parentOf, type Site } from "../../tree/site.js";
import { type ClassFacts, initialValue, isMoved, type Member, mentionsObject } from "../analyse/facts.js";
import {
  type Declaration,
  declarationOf,
  isInStrictCode,
  mergesWithNamespace,
  surveyScope,
} from "../analyse/surroundings.js";
import type { Host } from "../host.js";
import type { Side } from "./initialisation.js";
import { hasSlots, type MemberPlans } from "./members.js";

/** What takes the place of a class that has gone into a closure. */
export type StandIn =
  | { kind: "value" }
  | { kind: "default-export" }
  /** A namespace can only merge with a class, so an empty one is declared and then assigned. */
  | { kind: "variable" | "merged-class"; statement: Site; name: string };

export type Housing =
  /** The list takes the place of the statement. */
  | { kind: "in-place"; statement: Site }
  /** The list is in a closure, which hides the stores or gives the class as a value. */
  | { kind: "closure"; standIn: StandIn; holds: "declaration" | "constant" | "nothing" }
  /** A `yield` or `await` keeps the class out of its closure. The variables go before this statement, if there is one. */
  | { kind: "around"; standIn: StandIn; before: Site | undefined };

export type Timing =
  /** In statements after the class. */
  | { kind: "after" }
  /** In a pure call that gives a variable which the class refers to, so that a bundler keeps or drops both. */
  | { kind: "carried"; carrier: string; inside: string[] }
  /** Through a function that a static block and a decorator of ours call, ahead of the user's decorators. */
  | { kind: "hooked"; hook: string };

export interface Placement {
  housing: Housing;
  timing: Timing;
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

interface Needs {
  facts: ClassFacts;
  instance: Side;
  statics: Side;
  members: MemberPlans;
  host: Host;
}

export function planPlacement(needs: Needs): Placement {
  const { facts, statics, members, host } = needs;
  const { node } = facts.site;
  const declaration = declarationOf(facts.site);
  const isPure = !facts.suspends && canBeDropped(facts, host);
  const hasLastSteps = Boolean(statics.initialiser) || hasSlots(members);
  const hooked = (): Timing => ({ kind: "hooked", hook: host.freshName("settle") });
  const variableOf = (name: string | undefined, timing: Timing): string =>
    // A class decorator can replace the class, and then the user's name for it means the replacement.
    name === undefined || (timing.kind === "hooked" && decoratorsOf(node).length) ? host.freshName("class") : name;

  if (declaration && canStay(declaration, hasLastSteps, needs)) {
    const hasPureVariables = isPure && declaration.statement.depth === 1;
    const isShaken = hasPureVariables && !mergesWithNamespace(declaration);
    const carrier = isShaken && hasLastSteps ? findCarrier(needs) : undefined;
    if (carrier || !isShaken || !hasLastSteps) {
      const isHooked = hasLastSteps && facts.isDecorated;
      const timing: Timing = isHooked ? hooked() : carrier ? carriedBy(carrier, statics) : { kind: "after" };
      const classVariable = variableOf(isHooked ? node.id?.name : declaration.name, timing);
      return {
        housing: { kind: "in-place", statement: declaration.statement },
        timing,
        classVariable,
        closureVariable: classVariable,
        computedName: undefined,
        keptName: undefined,
        needsStrict: !isHooked && !isInStrictCode(facts.site),
        isPure,
        hasPureVariables,
      };
    }
  }

  const keptName = nameToKeep(facts);
  const isFinished = hasLastSteps || (keptName !== undefined && !facts.suspends);
  const timing = facts.isDecorated && isFinished ? hooked() : ({ kind: "after" } as const);
  const standIn = standInFor(node, declaration);
  const housing: Housing = facts.suspends
    ? { kind: "around", standIn, before: enclosingStatement(facts.site) }
    : { kind: "closure", standIn, holds: holderOf(isFinished, needs) };
  const classVariable = variableOf(node.id?.name, timing);
  const property = typeof facts.inferredName === "object" ? facts.inferredName : undefined;
  return {
    housing,
    timing,
    classVariable,
    closureVariable: node.id?.name ?? classVariable,
    computedName: property && { property, variable: host.freshName("name") },
    keptName,
    needsStrict: false,
    isPure,
    hasPureVariables: false,
  };
}

/** The static initialiser needs its store while the outer variable is still empty, so it goes inside with that. */
function carriedBy(carrier: string, { store, initialiser }: Side): Timing {
  return { kind: "carried", carrier, inside: carrier === store ? [initialiser as string, carrier] : [carrier] };
}

/** Whether the stores stay hidden beside the class, and its variable can stand for its own binding. */
function canStay(declaration: Declaration, hasLastSteps: boolean, needs: Needs): boolean {
  const { facts, instance, statics, members, host } = needs;
  const { statement, name } = declaration;
  const { node } = facts.site;
  if (statement.depth === 1 && host.goal === "script") return false;
  if (!host.canDeclareAt(statement)) return false;
  if (name === undefined && facts.isDecorated) return true;
  if ((members.keys.size && !declaration.isFirst) || (hasLastSteps && !declaration.isLast)) return false;
  const survey = surveyScope(declaration, host);
  if (survey.hasEval) return false;
  if (name === undefined) return !hasLastSteps && !instance.passesClass;
  const usesBinding = Boolean(node.id) && mentionsNameOutside(facts);
  const isExpression = node.type === "ClassExpression";
  if (usesBinding && isExpression) return false;
  if ((usesBinding || instance.passesClass) && survey.isAssigned(name)) return false;
  // Natively the variable gets its value only when the statics have run.
  const canTell = (step: Member): boolean => !isQuiet(step, () => false, isExpression ? name : undefined);
  return !(statics.steps.some(canTell) && survey.isSeenEarly(name));
}

function mentionsNameOutside({ members, keysMentionOwnName }: ClassFacts): boolean {
  return keysMentionOwnName || members.some((member) => member.mentionsOwnName && isMoved(member));
}

function isQuiet(step: Member, isPure: Host["isPure"], unreadable?: string): boolean {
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
    return !member.isStatic || isQuiet(member, isPure);
  });
}

/** A variable that the class is sure to mention, and that its last steps can do without. */
function findCarrier({ instance, statics, members }: Needs): string | undefined {
  if ([...members.keys.values()].some(({ slot }) => slot)) return undefined;
  if (statics.steps.some((step) => mentionsObject(step) && !isQuiet(step, () => false))) return undefined;
  if (instance.initialiser) return instance.store ?? instance.initialiser;
  return statics.names.some(({ uses }) => uses.some(({ member }) => member && !isMoved(member)))
    ? statics.store
    : undefined;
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
function holderOf(isFinished: boolean, { facts, instance }: Needs): "declaration" | "constant" | "nothing" {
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
