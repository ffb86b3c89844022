/** Decides how a class is lowered. The plan is plain data: emission follows it and decides nothing. */
import { groupBy } from "../../common/groups.js";
import type { Storage } from "../../common/options.js";
import { enclosingFunctionOf } from "../../tree/shapes.js";
import type { Site } from "../../tree/site.js";
import { type ClassFacts, type PrivateName, reachesRecord, type Use } from "../analyse/facts.js";
import type { Host } from "../host.js";
import { STORAGES } from "../storage.js";
import { type ConstructorPlan, planConstructor } from "./constructor.js";
import { type Conventions, planConventions } from "./conventions.js";
import { planSide, type Side } from "./initialisation.js";
import { planLateFields } from "./late-fields.js";
import { type Lookups, planLookups } from "./lookups.js";
import { type MemberPlans, planMembers } from "./members.js";
import { type Placement, planPlacement } from "./placement.js";
import { planRecordKeys } from "./record-keys.js";
import { planRecord, type RecordForm } from "./records.js";
import { planTemporaries, type Scratch } from "./temporaries.js";

export interface ClassPlan extends Omit<Lookups, "captured"> {
  facts: ClassFacts;
  storage: Storage;
  instance: Side;
  statics: Side;
  conventions: Conventions;
  members: MemberPlans;
  placement: Placement;
  recordKeys: Map<PrivateName, string>;
  /** Absent if instances have nothing to initialise. */
  construction: ConstructorPlan | undefined;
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

export function planClass(facts: ClassFacts, host: Host): ClassPlan {
  const { storage } = host.options;
  const traits = STORAGES[storage];
  const instance = planSide(facts, false, traits, host);
  const statics = planSide(facts, true, traits, host);
  const conventions = planConventions(facts, instance, statics);
  const members = planMembers(facts, instance, conventions, traits, host);
  const construction = planConstructor(facts, instance);
  const toLookUp = facts.uses.filter((use) => reachesRecord(use) && !conventions.onRecord.has(use));
  const maker =
    construction?.kind === "statement" || construction?.kind === "before-parameters"
      ? construction.member.site
      : undefined;
  const { captured, lookups, repeatable } = planLookups(toLookUp, facts, maker, host.visitorKeys);
  const placement = planPlacement({ facts, instance, statics, members, host });
  return {
    facts,
    storage,
    instance,
    statics,
    conventions,
    members,
    placement,
    records: new Map([instance, statics].map((side) => [side, planRecord(side, conventions, placement, host)])),
    temporaries: planTemporaries(facts),
    recordKeys: planRecordKeys(facts, conventions),
    construction,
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
