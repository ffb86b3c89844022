/** What the analysis learns about a class. */
import type * as t from "@babel/types";
import type { Site } from "../../tree/site.js";
import type { Variables } from "./variables.js";

export interface ClassFacts {
  site: Site<t.Class>;
  /** For an anonymous class: the name that its place gives it, or the property whose computed key does. */
  inferredName: string | Site<t.ObjectProperty> | undefined;
  members: Member[];
  names: PrivateName[];
  uses: Use[];
  useOfReceiver: Map<t.Node, Use>;
  variables: Variables;
  /** The variables that the class mentions or declares. Of a method that stays, only those that we might add are sure to be here. */
  mentioned: Set<string>;
  directEvals: t.CallExpression[];
  /** The heritage or a key has a `yield` or `await` of the function around the class. */
  suspends: boolean;
  /** The heritage or a key mentions the class's name, so a closure made there can reach the class early. */
  keysMentionOwnName: boolean;
  /** Code that leaves the class assigns its name, which must still throw. */
  assignsOwnName: boolean;
  hasNestedClasses: boolean;
  /** The class, a member or a parameter has a decorator. */
  isDecorated: boolean;
}

export interface Member {
  site: Site<t.ClassBody["body"][number]>;
  kind: "field" | "block" | "method" | "get" | "set" | "constructor" | "type";
  isStatic: boolean;
  name: PrivateName | undefined;
  /** The variable of its key, once a private member has been renamed. */
  symbol: string | undefined;
  /** Its key without a `#`, unless that is computed. */
  label: string | undefined;
  /** Each `this`, `new.target` and `super()` that belongs to this member, arrows included. */
  thisSites: Site[];
  newTargets: Site[];
  superCalls: Site<t.CallExpression>[];
  /** It has `super.x` or a direct `eval`, which only work in a real method of the class. */
  needsHomeObject: boolean;
  /** It has `arguments`, or JSX (whose transforms add a `this`), so its `this` and parameters must stay as they are. */
  needsOwnFrame: boolean;
  mentionsOwnName: boolean;
  /** It has a variable named like its label. preset-env would rename that, to give the name to a function of ours. */
  mentionsOwnKey: boolean;
}

export interface PrivateName {
  /** Without the `#`. */
  text: string;
  kind: "field" | "method" | "accessor";
  isStatic: boolean;
  /** Two for a getter with a setter. */
  members: Member[];
  uses: Use[];
}

export type UseKind =
  | "read" // o.#x
  | "write" // o.#x = v, [o.#x] = a, for (o.#x of a)
  | "update" // o.#x += v, o.#x ??= v, o.#x++
  | "refused-count" // o.#method++, o.#loneGetter--
  | "call" // o.#x(), o?.#x()
  | "fetch-call" // o.#x?.(), (o?.#x)(), o.#x`s`, @o.#x: the function is held as a value before it is called
  | "brand-check"; // #x in o

export interface Use {
  /** The member expression, or the `in` expression. */
  site: Site;
  name: PrivateName;
  kind: UseKind;
  /** The member that it stands in, unless that is the heritage or a decorator of the class. */
  member: Member | undefined;
  /** The object that is used, without its parentheses and type assertions. */
  receiver: t.Node;
  /** The whole call or optional chain that the use is a link of. */
  chain: Site | undefined;
}

/** Whether the use reads or writes a property of the record. */
export function reachesRecord({ kind }: Use): boolean {
  return kind !== "brand-check" && kind !== "refused-count";
}

/** Whether the use can assign the member. */
export function canAssign({ kind }: Use): boolean {
  return kind === "write" || kind === "update";
}

export function isInitialiser(member: Member): boolean {
  return member.kind === "field" || member.kind === "block";
}

/** Whether the member's code leaves the class body. */
export function isMoved(member: Member): boolean {
  return member.name !== undefined || isInitialiser(member);
}

/** Whether the member's code can hand out the object or class that it belongs to. `this` does not at a `harmless` node. */
export function mentionsObject(member: Member, harmless?: Set<t.Node>): boolean {
  return (
    member.needsHomeObject ||
    member.needsOwnFrame ||
    (member.isStatic && member.mentionsOwnName) ||
    member.thisSites.some(({ node }) => !harmless?.has(node))
  );
}

/** A field's initialiser, as the tree now has it. */
export function initialValue(member: Member): t.Expression | undefined {
  const { node } = member.site;
  return ("value" in node && node.value) || undefined;
}
