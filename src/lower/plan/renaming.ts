/**
 * Gives each private name a symbol. The class then has only public members, whose keys are fixed, and the rest of the
 * plan is that of any such class.
 */
import type { ClassFacts, Member, PrivateName } from "../analyse/facts.js";
import type { Host } from "../host.js";
import { hazardsAround } from "./fallback.js";

export interface Renaming {
  /** The variable of each name's symbol. */
  symbols: Map<PrivateName, string>;
  /** The methods that code can get hold of, and ask for their name. A symbol would make that `[#m]`. */
  namedMethods: PrivateName[];
  /** Whether the class keeps a method or accessor under a symbol. */
  hasMethods: boolean;
  /** The name `Symbol` may mean something else beside the class. */
  isSymbolShadowed: boolean;
}

export function planRenaming({ names, site }: ClassFacts, host: Host): Renaming {
  // The suffix keeps the symbols of `#r` and `#this` from the names that other classes add to their members.
  const variableOf = ({ text }: PrivateName): string => host.freshName(`${text.replace(/ .*|\W/g, "")}Key`);
  return {
    symbols: new Map(names.map((name) => [name, variableOf(name)])),
    namedMethods: names.filter(({ kind, uses }) => kind === "method" && uses.some((use) => use.kind === "read")),
    hasMethods: names.some(({ kind }) => kind !== "field"),
    isSymbolShadowed: names.length > 0 && hazardsAround(site, host).shadowsSymbol,
  };
}

/** The class as it is once renamed. */
export function afterRenaming(facts: ClassFacts, { symbols }: Renaming): ClassFacts {
  const renamed = (member: Member): Member =>
    member.name ? { ...member, name: undefined, symbol: symbols.get(member.name) } : member;
  return { ...facts, members: facts.members.map(renamed), names: [], uses: [], useOfReceiver: new Map() };
}
