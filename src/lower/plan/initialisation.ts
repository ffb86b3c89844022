/**
 * Decides when a record is published. Natively, methods appear first and then fields one at a time
 * [InitializeInstanceElements]. Where no code can observe that, the finished record is published in
 * one step; otherwise a stage takes its place in the store until its last field is set.
 */

import type * as t from "@babel/types";
import { lastIndexWhere } from "../../common/lists.js";
import { runsNothing } from "../../tree/effects.js";
import { decoratorsOf, type Field } from "../../tree/shapes.js";
import { traceOf } from "../../tree/trace.js";
import {
  type ClassFacts,
  initialValue,
  isInitialiser,
  type Member,
  mentionsObject,
  type PrivateName,
} from "../analyse/facts.js";
import type { Host } from "../host.js";
import type { StorageTraits } from "../storage.js";

/** The instance members or the static members of a class. */
export interface Side {
  isStatic: boolean;
  names: PrivateName[];
  /** Fields and static blocks, in order. The positions below are indexes of these, and -1 is before the first. */
  steps: Member[];
  /** The public fields that are assigned instead of defined. */
  assigned: Set<Member>;
  stageAfter: number | undefined;
  publishAfter: number;
  /** The steps whose code, closures included, never meets a missing field, and so can use the record directly. */
  fullyInitialised: Set<Member>;
  /** A parent constructor makes the object, so it may be a proxy, known to other code, or initialised already. */
  isDerived: boolean;
  /** The object may be a proxy that watches its record, as Vue's does. Code that runs later must look the record up. */
  mayWrapRecord: boolean;
  /** The first decorated method. A standard decorator can add code that runs before the fields and calls private methods. */
  announcer: Member | undefined;
  /** Whether defining a public field is told the class, with which it can often assign instead. */
  passesClass: boolean;
  /** The function that runs the steps: a record's constructor, if there are private names. Absent if there is nothing to do. */
  initialiser: string | undefined;
  /** Absent if there are no private names. */
  store: string | undefined;
}

export function planSide(facts: ClassFacts, isStatic: boolean, storage: StorageTraits, host: Host): Side {
  const names = facts.names.filter((name) => name.isStatic === isStatic);
  const steps = facts.members.filter(
    (member) => member.isStatic === isStatic && isInitialiser(member) && !traceOf(member.site.node).isKeyOnly,
  );
  // No setter can have the key of a renamed field.
  const isAssigned = (step: Member): boolean => step.symbol !== undefined || host.assignsField(step.site.node as Field);
  const assigned = new Set(steps.filter((step) => isPublicField(step) && isAssigned(step)));
  const isDerived = !isStatic && Boolean(facts.site.node.superClass);
  const hasMethods = names.some((name) => name.kind !== "field");
  const announcer = hasMethods && facts.isDecorated ? firstDecoratedMethod(facts, isStatic) : undefined;
  const appearsAfter = hasMethods ? -1 : steps.findIndex((step) => step.name);
  const publishAfter = lastIndexWhere(steps, (step) => step.name);
  const hasEscaped =
    isDerived || Boolean(announcer) || (isStatic && (facts.keysMentionOwnName || facts.directEvals.length > 0));
  const lastObservable = findLastObservable(steps.slice(0, publishAfter + 1), hasEscaped, assigned);
  // A definer is faster still.
  const canAssign = !isStatic && !isDerived && !facts.isDecorated && !storage.hasDefiners;
  return {
    isStatic,
    names,
    steps,
    assigned,
    stageAfter: announcer || lastObservable > appearsAfter ? appearsAfter : undefined,
    publishAfter,
    fullyInitialised: new Set(names.length ? steps.slice(lastObservable + 1) : []),
    isDerived,
    mayWrapRecord: isDerived && storage.showsRecords,
    announcer,
    passesClass: canAssign && steps.some((step) => isPublicField(step) && !assigned.has(step)),
    initialiser: names.length || steps.length ? host.freshName(initialiserHint(facts, isStatic)) : undefined,
    store: names.length ? host.freshName(isStatic ? "static" : "private") : undefined,
  };
}

/** Stack traces, profiles and heap snapshots call a record by this name, so it starts with that of its class. */
function initialiserHint({ site, inferredName }: ClassFacts, isStatic: boolean): string {
  const name = site.node.id?.name ?? (typeof inferredName === "string" ? inferredName : "");
  return `${name.replace(/^_+|\W/g, "") || "Class"}${isStatic ? "Statics" : "Private"}`;
}

function firstDecoratedMethod({ members }: ClassFacts, isStatic: boolean): Member | undefined {
  return members.find(
    ({ site, isStatic: side }) =>
      side === isStatic && site.node.type === "ClassMethod" && decoratorsOf(site.node).length,
  );
}

export function runsCode(step: Member): boolean {
  const value = initialValue(step);
  return step.kind === "block" || (value !== undefined && !runsNothing(value));
}

function isPublicField(step: Member): boolean {
  return step.kind === "field" && !step.name;
}

/** The last step that can run code, or throw, after the object has escaped, as in `#a = register(this)`. */
function findLastObservable(steps: Member[], hasEscapedAtStart: boolean, assigned: Set<Member>): number {
  let hasEscaped = hasEscapedAtStart;
  let last = -1;
  // `this.#earlier` gives the object to no one, unless that field holds a closure over it.
  const harmless = new Set<t.Node>();
  steps.forEach((step, position) => {
    const handsOut = mentionsObject(step, harmless);
    hasEscaped ||= assigned.has(step) || (handsOut && runsCode(step));
    if (hasEscaped && (runsCode(step) || isPublicField(step))) last = position;
    if (handsOut) return;
    for (const use of step.name?.uses ?? []) if (!use.chain && use.kind !== "brand-check") harmless.add(use.receiver);
  });
  return last;
}
