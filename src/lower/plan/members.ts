/**
 * Decides what the members that leave the class need beside it. Two things can only happen inside a
 * class, and get a placeholder method there, which is deleted before any code can see it: evaluating a
 * field's computed key in its turn, and giving a function its home object.
 */
import { hash } from "../../common/hash.js";
import { isFixedSymbol, isWellKnownSymbol } from "../../tree/effects.js";
import { constantKey, type Field } from "../../tree/shapes.js";
import { type ClassFacts, isMoved, type Member } from "../analyse/facts.js";
import type { Host } from "../host.js";
import type { StorageTraits } from "../storage.js";
import type { Conventions } from "./conventions.js";
import type { Side } from "./initialisation.js";

/** A variable beside the class. Its value comes from its placeholder method, or else is set before the class. */
export interface Extracted {
  variable: string;
  placeholder: string | undefined;
  /** The function gets its name by a call, since another tool would make a variable of its key. */
  isRenamed?: boolean;
}

export interface MemberPlans {
  /** The computed keys of fields. */
  keys: Map<Member, Extracted>;
  /** The members that become a function of their own. */
  functions: Map<Member, Extracted>;
  /** The variables of the functions that define public fields, if the storage has one for each. */
  definers: Map<Member, string>;
  /** A number that few other classes have, in any file. */
  fingerprint: number;
}

export function planMembers(
  facts: ClassFacts,
  instance: Side,
  { detached }: Conventions,
  storage: StorageTraits,
  host: Host,
): MemberPlans {
  const { node } = facts.site;
  const fingerprint = hash([node.start, node.end, node.id?.name, ...facts.names.map(({ text }) => text)].join());
  const plans: MemberPlans = { keys: new Map(), functions: new Map(), definers: new Map(), fingerprint };
  // A key of the user's cannot be written to match a placeholder, since writing it changes the fingerprint.
  const placeholderFor = (label: string | number): string => `#${label} ${fingerprint.toString(36)}`;
  // Until the class has evaluated something, a key can be evaluated before it.
  const canGoFirst = !facts.isDecorated && !facts.suspends;
  let hasEvaluated = Boolean(node.superClass);
  for (const member of facts.members) {
    const field = member.site.node as Field;
    if ("computed" in field && field.computed && constantKey(field) === undefined) {
      const isFixed = isFixedSymbol(field.key);
      const goesFirst = isMoved(member) && canGoFirst && (isFixed || !hasEvaluated);
      hasEvaluated ||= !goesFirst && !isWellKnownSymbol(field.key);
      if (isMoved(member))
        plans.keys.set(member, {
          variable: host.freshName("fieldKey"),
          placeholder: goesFirst ? undefined : placeholderFor("key"),
        });
    }
    if (detached.get(member) !== "on-its-own") continue;
    plans.functions.set(member, {
      variable: host.freshName(`${member.name?.text.replace(/[^\w$]/g, "") ?? "field"}Function`),
      placeholder: member.needsHomeObject ? placeholderFor(plans.functions.size) : undefined,
      isRenamed: member.name && (member.mentionsOwnKey || hasDirective(member)),
    });
  }
  if (storage.hasDefiners) {
    for (const step of instance.steps)
      if (!step.name && !instance.assigned.has(step)) plans.definers.set(step, host.freshName("publicField"));
  }
  return plans;
}

/** Such as `"worklet"`. */
function hasDirective({ site: { node } }: Member): boolean {
  return node.type === "ClassPrivateMethod" && node.body.directives.length > 0;
}

export function hasPlaceholders({ keys, functions }: MemberPlans): boolean {
  return [...keys.values(), ...functions.values()].some(({ placeholder }) => placeholder !== undefined);
}
