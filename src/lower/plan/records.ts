/** Decides the form of one side's records, and of the object that is their prototype. */
import type { Member } from "../analyse/facts.js";
import type { Conventions } from "./conventions.js";
import type { Side } from "./initialisation.js";
import type { Placement } from "./placement.js";

export interface RecordForm {
  /** A record holds its object: for an accessor, which gets the record alone, or so that a closure keeps both alive. */
  keepsOwner: boolean;
  /** A record has nothing of its own and is only a brand, so all objects share one. */
  isShared: boolean;
  /** Each method says that it is strict, which starts up faster than a function around them. */
  isSelfStrict: boolean;
  /** The members are written with `__proto__: null`. V8 then builds one table, not a shape for each member. */
  isTable: boolean;
}

/** Up to this many members, the bytes of a table cost more than it saves at start-up. */
const FEW_MEMBERS = 3;

/** With more methods than this, one function around them is shorter. */
const FEW_METHODS = 3;

export function planRecord(
  side: Side,
  isCaptured: boolean,
  conventions: Conventions,
  placement: Placement,
): RecordForm {
  const needsOwner = (half: Member): boolean => conventions.detached.has(half) || conventions.needsObject.has(half);
  const keepsOwner =
    isCaptured || side.names.some(({ kind, members }) => kind === "accessor" && members.some(needsOwner));
  return {
    keepsOwner,
    isShared: side.publishAfter < 0 && !keepsOwner,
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
