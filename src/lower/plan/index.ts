/** Decides how a class is lowered. The plan is plain data: emission follows it and decides nothing. */
import { type ClassFacts, type PrivateName, reachesRecord, type Use } from "../analyse/facts.js";
import type { Host } from "../host.js";
import { type ConstructorPlan, planConstructor } from "./constructor.js";
import { type Conventions, planConventions } from "./conventions.js";
import { planSide, type Side } from "./initialisation.js";
import { planLateFields } from "./late-fields.js";
import { type Lookup, planLookups } from "./lookups.js";

export interface Plan {
  facts: ClassFacts;
  /** An inferred name that the class can simply be given, since no code could see the binding. Minifiers keep those. */
  adoptedName: string | undefined;
  instance: Side;
  statics: Side;
  conventions: Conventions;
  /** Absent if instances have nothing to initialise. */
  construction: ConstructorPlan | undefined;
  /** The fields that the initialiser leaves to the constructor. */
  lateFields: Set<PrivateName>;
  /** The uses that share a lookup with others, or have it moved out of a loop or closure. */
  lookups: Map<Use, Lookup>;
  /** The uses whose receiver can be read a second time, for the `this` of a call. */
  repeatable: Set<Use>;
}

export function planClass(facts: ClassFacts, host: Host): Plan {
  const instance = planSide(facts, false, host);
  const statics = planSide(facts, true, host);
  const conventions = planConventions(facts, instance, statics);
  const construction = planConstructor(facts, instance);
  const toLookUp = facts.uses.filter((use) => reachesRecord(use) && !conventions.onRecord.has(use));
  return {
    facts,
    adoptedName: adoptableName(facts),
    instance,
    statics,
    conventions,
    construction,
    lateFields: planLateFields(facts, instance, construction),
    ...planLookups(toLookUp, facts, construction, host.visitorKeys),
  };
}

function adoptableName({ inferredName, members, keysMentionOwnName, directEvals }: ClassFacts): string | undefined {
  if (typeof inferredName !== "string" || keysMentionOwnName || directEvals.length) return undefined;
  // A capital rules out reserved words, and the names that the lowering adds.
  return /^[A-Z][\w$]*$/.test(inferredName) && !members.some((member) => member.mentionsOwnName)
    ? inferredName
    : undefined;
}
