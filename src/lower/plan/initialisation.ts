/**
 * Decides when a record is published. Natively, methods appear first and then fields one at a time
 * [InitializeInstanceElements]. Where no code can watch that, the finished record is published in
 * one step; otherwise a stage stands in for it until its last field is set.
 */
import type * as t from "@babel/types";
import { isInert } from "../../tree/effects.js";
import type { Field } from "../../tree/shapes.js";
import { type ClassFacts, initialValue, isInitialiser, type Member, type PrivateName } from "../analyse/facts.js";
import type { Host } from "../host.js";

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
  settled: Set<Member>;
  /** The object came from a parent constructor: it may be a proxy, known to other code, or initialised already. */
  isForeign: boolean;
}

export function planSide(facts: ClassFacts, isStatic: boolean, host: Host): Side {
  const names = facts.names.filter((name) => name.isStatic === isStatic);
  const steps = facts.members.filter((member) => member.isStatic === isStatic && isInitialiser(member));
  const assigned = new Set(steps.filter((step) => isPublicField(step) && host.assignsField(step.site.node as Field)));
  const isForeign = !isStatic && Boolean(facts.site.node.superClass);
  const appearsAfter = names.some((name) => name.kind !== "field") ? -1 : steps.findIndex((step) => step.name);
  const publishAfter = steps.findLastIndex((step) => step.name);
  const exposed = isForeign || (isStatic && (facts.keysMentionOwnName || facts.directEvals.length > 0));
  const lastWatched = findLastWatched(steps.slice(0, publishAfter + 1), exposed, assigned);
  return {
    isStatic,
    names,
    steps,
    assigned,
    stageAfter: lastWatched > appearsAfter ? appearsAfter : undefined,
    publishAfter,
    settled: new Set(names.length ? steps.slice(lastWatched + 1) : []),
    isForeign,
  };
}

export function runsCode(step: Member): boolean {
  const value = initialValue(step);
  return step.kind === "block" || (value !== undefined && !isInert(value));
}

function isPublicField(step: Member): boolean {
  return step.kind === "field" && !step.name;
}

/** The last step that can run code, or throw, while other code has the object. */
function findLastWatched(steps: Member[], exposedAtStart: boolean, assigned: Set<Member>): number {
  let exposed = exposedAtStart;
  let last = -1;
  // `this.#earlier` gives the object to no one, unless that field holds a closure over it.
  const harmless = new Set<t.Node>();
  steps.forEach((step, position) => {
    const mentionsObject =
      step.needsHome ||
      step.needsOwnFrame ||
      (step.isStatic && step.mentionsOwnName) ||
      step.thisSites.some(({ node }) => !harmless.has(node));
    exposed ||= assigned.has(step) || (mentionsObject && runsCode(step));
    if (exposed && (runsCode(step) || isPublicField(step))) last = position;
    if (mentionsObject) return;
    for (const use of step.name?.uses ?? []) if (!use.chain && use.kind !== "brand-check") harmless.add(use.receiver);
  });
  return last;
}
