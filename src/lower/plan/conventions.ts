/**
 * Decides how the code that leaves the class is called. Most of it runs with the record as `this`,
 * so that it needs no lookup, and gets the object as `_this` if it needs that too:
 *   #clamp(n) { return Math.min(n, this.#max); }   →   clamp(n) { return Math.min(n, this.max); }
 * A function that the program can get hold of, or that needs its real `this`, is detached instead.
 */
import type * as t from "@babel/types";
import { runsNothing } from "../../tree/effects.js";
import { childTowards, enclosingFunctionOf, suspends, unwrap, wrapped } from "../../tree/shapes.js";
import { parentOf } from "../../tree/site.js";
import {
  type ClassFacts,
  canAssign,
  initialValue,
  isInitialiser,
  isMoved,
  type Member,
  type PrivateName,
  reachesRecord,
  type Use,
} from "../analyse/facts.js";
import type { Side } from "./initialisation.js";

export interface Conventions {
  /** Moved members that stay ordinary methods, called with the object as `this`. */
  detached: Map<Member, "in-prototype" | "on-its-own">;
  /** Uses of `this.#x` in code whose `this` is the record. */
  onRecord: Set<Use>;
  /** Methods and accessors that run on the record and need the object as well. */
  needsObject: Set<Member>;
  /** The uses of `onRecord` that are in a closure. */
  captured: Use[];
  /** Fields that only ever hold arrows, which ignore `this`. */
  arrowFields: Set<PrivateName>;
  /** Those of them that may be called while they hold no arrow. */
  sometimesEmpty: Set<PrivateName>;
  /** Those of them that are only ever called, so that no code can ask an arrow for its name. */
  nameless: Set<PrivateName>;
}

/** How a call passes its receiver. */
export type Passing = "not-at-all" | "as-argument" | "as-this";

export function passingOf(name: PrivateName, { detached, needsObject, arrowFields }: Conventions): Passing {
  const member = name.members[0] as Member;
  if (name.kind !== "method" || detached.has(member)) return arrowFields.has(name) ? "not-at-all" : "as-this";
  return needsObject.has(member) ? "as-argument" : "not-at-all";
}

export function planConventions(facts: ClassFacts, instance: Side, statics: Side, inlined: Set<Member>): Conventions {
  const moved = facts.members.filter((member) => isMoved(member) && !inlined.has(member));
  const arrowFields = facts.names.filter(holdsOnlyArrows);
  const isRead = ({ kind }: Use): boolean => kind === "read" || kind === "update";
  const conventions: Conventions = {
    detached: new Map(),
    captured: [],
    onRecord: new Set(),
    needsObject: new Set(),
    arrowFields: new Set(arrowFields),
    sometimesEmpty: new Set(arrowFields.filter((name) => !valuesOf(name).every(isArrow))),
    nameless: new Set(arrowFields.filter(({ uses }) => !uses.some(isRead))),
  };
  for (const member of moved) {
    const place = detachmentOf(member);
    if (place) conventions.detached.set(member, place);
  }
  // A method needs the object if it calls one that does.
  const callers = new Map<Member, Member[]>(moved.map((member) => [member, []]));
  for (const member of moved) {
    if (conventions.detached.has(member)) continue;
    if (isInitialiser(member) && !(member.isStatic ? statics : instance).fullyInitialised.has(member)) continue;
    for (const { node } of member.thisSites) {
      const use = facts.useOfReceiver.get(node);
      const isCaptured = use && !member.isStatic && enclosingFunctionOf(use.site) !== member.site;
      if (
        !use ||
        !reachesRecord(use) ||
        use.name.isStatic !== member.isStatic ||
        (isCaptured && instance.mayWrapRecord)
      ) {
        conventions.needsObject.add(member);
        continue;
      }
      conventions.onRecord.add(use);
      if (isCaptured) conventions.captured.push(use);
      if (isCaptured || use.site.node.type === "OptionalMemberExpression") conventions.needsObject.add(member);
      if (!use.chain) continue;
      if (passingOf(use.name, conventions) === "as-this") conventions.needsObject.add(member);
      else if (use.name.kind === "method") callers.get(use.name.members[0] as Member)?.push(member);
    }
  }
  for (const member of conventions.needsObject) {
    for (const caller of callers.get(member) ?? []) conventions.needsObject.add(caller);
  }
  return conventions;
}

function detachmentOf(member: Member): "in-prototype" | "on-its-own" | undefined {
  if (member.needsHomeObject) return "on-its-own";
  if (member.kind === "method") {
    if (member.name?.uses.some((use) => reachesRecord(use) && use.kind !== "call")) return "on-its-own";
    // While it is suspended, only its `this` is sure to keep the object alive.
    return member.needsOwnFrame || (suspends(member.site) && !member.isStatic) ? "in-prototype" : undefined;
  }
  // A setter learns its object in its body, too late for a default value.
  const isLate =
    member.kind === "set" && member.thisSites.some((site) => childTowards(site, member.site).key === "params");
  return member.needsOwnFrame || isLate ? "on-its-own" : undefined;
}

const isArrow = (value: t.Node | undefined): boolean =>
  value !== undefined && unwrap(value).type === "ArrowFunctionExpression";

/** What a field starts with, and for each use that can assign it the value or, if it has none, that use. */
function valuesOf({ members, uses }: PrivateName): (t.Node | undefined)[] {
  const assigned = uses.filter(canAssign).map(({ site }) => {
    const { node } = parentOf(wrapped(site));
    return node.type === "AssignmentExpression" ? node.right : site.node;
  });
  return [initialValue(members[0] as Member), ...assigned];
}

function holdsOnlyArrows(name: PrivateName): boolean {
  const isArrowOrData = (value: t.Node | undefined): boolean =>
    !value || (unwrap(value).type !== "FunctionExpression" && runsNothing(value));
  return name.kind === "field" && name.uses.some((use) => use.chain) && valuesOf(name).every(isArrowOrData);
}
