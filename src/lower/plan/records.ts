/** Decides the form of one side's records, and of the object that is their prototype. */
import type { Member } from "../analyse/facts.js";
import type { Host } from "../host.js";
import type { Conventions } from "./conventions.js";
import type { Side } from "./initialisation.js";
import type { Placement } from "./placement.js";

export interface RecordForm {
  /** A record holds its object, since an accessor is called by the engine, with the record alone. */
  keepsOwner: boolean;
  /** If a record has nothing of its own and is only a brand, all objects share the first, in this variable. */
  shared: string | undefined;
  /** Each method says that it is strict, which starts up faster than a function around them. */
  isSelfStrict: boolean;
  /** The members are written with `__proto__: null`. V8 then builds one table, not a shape for each member. */
  isTable: boolean;
}

/** Up to this many members, the bytes of a table cost more than it saves at start-up. */
const FEW_MEMBERS = 3;

/** With more methods than this, one function around them is shorter. */
const FEW_METHODS = 3;

export function planRecord(side: Side, conventions: Conventions, placement: Placement, host: Host): RecordForm {
  const needsOwner = (half: Member): boolean => conventions.detached.has(half) || conventions.needsObject.has(half);
  const keepsOwner = side.names.some(({ kind, members }) => kind === "accessor" && members.some(needsOwner));
  const isOnlyBrand = !side.isStatic && side.names.length > 0 && side.publishAfter < 0 && !keepsOwner;
  return {
    keepsOwner,
    shared: isOnlyBrand ? host.freshName("brand") : undefined,
    isSelfStrict: placement.needsStrict && canSayStrict(side),
    isTable: side.names.length > FEW_MEMBERS,
  };
}

/** A function with a default, a pattern or a rest parameter can have no such directive. */
function canSayStrict({ names }: Side): boolean {
  const methods = names.flatMap(({ kind, members }) => (kind === "field" ? [] : members));
  const isPlain = ({ site: { node } }: Member): boolean =>
    "params" in node && node.params.every(({ type }) => type === "Identifier");
  return methods.length <= FEW_METHODS && methods.every(isPlain);
}
