/**
 * Gives each private name a symbol. The class then has only public members, whose keys are fixed, and the rest of the
 * plan is that of any such class.
 */
import { type ClassFacts, initialValue, isInitialiser, type Member, type PrivateName } from "../analyse/facts.js";
import { surveyScope } from "../analyse/scope-survey.js";
import { declarationOf } from "../analyse/surroundings.js";
import type { Host } from "../host.js";
import { hazardsAround } from "./fallback.js";

export interface Renaming {
  /** The variable of each name's symbol. */
  symbols: Map<PrivateName, string>;
  /** The methods that code can get hold of, and ask for their name. A symbol would make that `[#m]`. */
  namedMethods: PrivateName[];
  /** The symbols of the fields that are only called or assigned, so that no code can ask an arrow there for its name. */
  nameless: Set<string | undefined>;
  /** The class may be unused, and esbuild would keep it for the computed keys of its methods. */
  defeatsShaking: boolean;
  /** The variables can stand at the top level of a script, since no other script has their names. */
  areUniqueInRealm: boolean;
  /** The name `Symbol` may mean something else beside the class. */
  isSymbolShadowed: boolean;
}

export function planRenaming(facts: ClassFacts, host: Host): Renaming {
  const { names, members, site } = facts;
  const defeatsShaking = names.some(({ kind }) => kind !== "field") && mayBeUnused(facts, host);
  const hasStatics = members.some((member) => member.isStatic && isInitialiser(member));
  // Those two need a closure anyway.
  const globalName = host.goal === "script" && !defeatsShaking && !hasStatics ? globalNameOf(facts) : undefined;
  // `Key` keeps the symbols of `#r` and `#this` from the names that other classes add to their members.
  const suffix = globalName ? `Key$${globalName}` : "Key";
  const variableOf = ({ text }: PrivateName): string => host.freshName(text.replace(/ .*|\W/g, "") + suffix);
  const symbols = new Map(names.map((name) => [name, variableOf(name)]));
  const isNameless = ({ members: [field], uses }: PrivateName): boolean =>
    initialValue(field as Member)?.type === "ArrowFunctionExpression" &&
    uses.every(({ kind }) => kind !== "read" && kind !== "update");
  return {
    symbols,
    nameless: new Set(names.filter(isNameless).map((name) => symbols.get(name))),
    namedMethods: names.filter(({ kind, uses }) => kind === "method" && uses.some((use) => use.kind === "read")),
    defeatsShaking,
    areUniqueInRealm: globalName !== undefined,
    isSymbolShadowed: names.length > 0 && hazardsAround(site, host).shadowsSymbol,
  };
}

/** Only a module's exports can go unused. Any other file shows whether it needs its class. */
function mayBeUnused({ site }: ClassFacts, host: Host): boolean {
  const declaration = host.goal === "module" ? undefined : declarationOf(site);
  return declaration?.name === undefined || !surveyScope(declaration, host).isReached(declaration.name);
}

/** The name of a class that the source declares at its top level. Two scripts cannot both declare it. */
function globalNameOf({ site: { node, depth } }: ClassFacts): string | undefined {
  const name = depth === 1 && node.loc ? node.id?.name : undefined;
  return name && /^\w+$/.test(name) ? name : undefined;
}

/** The class as it is once renamed. */
export function afterRenaming(facts: ClassFacts, { symbols }: Renaming): ClassFacts {
  const renamed = (member: Member): Member =>
    member.name ? { ...member, name: undefined, symbol: symbols.get(member.name) } : member;
  return { ...facts, members: facts.members.map(renamed), names: [], uses: [], useOfReceiver: new Map() };
}
