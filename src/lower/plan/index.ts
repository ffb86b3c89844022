/** Decides how a class is lowered. The plan is plain data: emission follows it and decides nothing. */
import { groupBy } from "../../common/groups.js";
import { enclosingFunctionOf } from "../../tree/shapes.js";
import type { Site } from "../../tree/site.js";
import { type ClassFacts, type Member, type PrivateName, reachesRecord, type Use } from "../analyse/facts.js";
import type { Host } from "../host.js";
import { STORAGES } from "../storage.js";
import { type ConstructorPlan, planConstructor } from "./constructor.js";
import { type Conventions, planConventions } from "./conventions.js";
import { chooseStorage, type StorageChoice } from "./fallback.js";
import { planSide, type Side } from "./initialisation.js";
import { canInlineFields } from "./inlining.js";
import { planLateFields } from "./late-fields.js";
import { type Lookups, planLookups } from "./lookups.js";
import { type MemberPlans, planMembers } from "./members.js";
import { type Placement, planPlacement } from "./placement.js";
import { planRecordKeys } from "./record-keys.js";
import { planRecord, type RecordForm } from "./records.js";
import { afterRenaming, planRenaming, type Renaming } from "./renaming.js";
import { planTemporaries, type Scratch } from "./temporaries.js";

export interface ClassPlan extends Omit<Lookups, "captured">, StorageChoice {
  /** With a renaming, those of the renamed class. */
  facts: ClassFacts;
  renaming: Renaming | undefined;
  instance: Side;
  statics: Side;
  conventions: Conventions;
  members: MemberPlans;
  placement: Placement;
  recordKeys: Map<PrivateName, string>;
  /** Absent if instances have nothing to initialise. */
  construction: ConstructorPlan | undefined;
  /** The fields that run in the constructor itself: all those of an instance, or none. */
  inlined: Set<Member>;
  /** The fields that the initialiser leaves to the constructor. */
  lateFields: Set<PrivateName>;
  /**
   * The uses that mention their object beside its record, so that their closure keeps it alive as it does natively.
   * A record that held its object would do so too, but V8 then keeps both through every minor collection.
   */
  pinned: Set<Use>;
  records: Map<Side, RecordForm>;
  /** For each call or chain. */
  temporaries: Map<Site, Scratch>;
}

export function planClass(written: ClassFacts, host: Host): ClassPlan {
  const { storage, fallback } = chooseStorage(written, host);
  const traits = STORAGES[storage];
  const renaming = traits.renames ? planRenaming(written, host) : undefined;
  const facts = renaming ? afterRenaming(written, renaming) : written;
  const instance = planSide(facts, false, traits, host);
  const statics = planSide(facts, true, traits, host);
  const construction = planConstructor(facts, instance);
  const isInline = renaming && canInlineFields(facts, instance, construction, host.visitorKeys);
  const inlined = new Set(isInline ? instance.steps : []);
  const conventions = planConventions(facts, instance, statics, inlined);
  const members = planMembers(facts, instance, conventions, traits, host);
  const toLookUp = facts.uses.filter((use) => reachesRecord(use) && !conventions.onRecord.has(use));
  const maker =
    !instance.mayWrapRecord && (construction?.kind === "statement" || construction?.kind === "before-parameters")
      ? construction.member.site
      : undefined;
  const { captured, lookups, repeatable } = planLookups(toLookUp, facts, maker, host.visitorKeys);
  const placement = planPlacement({ facts, instance, statics, members, renaming, inlined, host });
  return {
    facts,
    storage,
    fallback,
    renaming,
    instance,
    statics,
    conventions,
    members,
    placement,
    records: new Map([instance, statics].map((side) => [side, planRecord(side, conventions, placement, host)])),
    temporaries: planTemporaries(facts),
    recordKeys: planRecordKeys(facts, conventions),
    construction,
    inlined,
    lateFields: planLateFields(facts, instance, construction),
    pinned: oneForEachClosure([...conventions.captured, ...captured]),
    lookups,
    repeatable,
  };
}

/** One mention of each receiver is enough for a closure. A static store holds its class itself. */
function oneForEachClosure(captured: Use[]): Set<Use> {
  const pinned = new Set<Use>();
  const ofInstances = captured.filter(({ name }) => !name.isStatic);
  for (const inClosure of groupBy(ofInstances, ({ site }) => enclosingFunctionOf(site))) {
    for (const [first] of groupBy(inClosure, ({ receiver }) => receiver.type === "Identifier" && receiver.name))
      pinned.add(first as Use);
  }
  return pinned;
}
