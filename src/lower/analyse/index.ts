/** Walks a class once, and records what it declares and uses. */
import type * as t from "@babel/types";
import { inferName } from "../../tree/naming.js";
import {
  childTowards,
  constantKey,
  isClass,
  isField,
  isPropertyKey,
  type MemberNode,
  thisOwnerOf,
  unwrap,
} from "../../tree/shapes.js";
import { above, parentOf, type Site, siteOf } from "../../tree/site.js";
import { suspendsItsSurroundings } from "../../tree/suspension.js";
import { walk } from "../../tree/walk.js";
import type { Host, Words } from "../host.js";
import { METHOD_LOCAL } from "../local-names.js";
import { type ClassFacts, isMoved, type Member, type PrivateName } from "./facts.js";
import { classifyUse } from "./uses.js";
import { Variables } from "./variables.js";

/** Private names, decorators, inner classes, direct `eval`, and the starts of the names that we add to a method. */
const RELEVANT: Words = [/[#@]/, METHOD_LOCAL, "class", "eval"];
/** A private name after anything but the whole word `this`, and inner classes. */
const NEEDING_VARIABLES: Words = [/#(?<!(?<![\w$\x80-\uffff])this\.#)/, "class"];

/** `types` are the members that mean nothing at run time. */
export function analyseClass(
  site: Site<t.Class>,
  { visitorKeys: keys, search }: Host,
  types: Set<MemberNode>,
): ClassFacts {
  const { body, id } = site.node;
  const names = new Map<string, PrivateName>();
  const bodySite = siteOf(body, site, "body");
  const members = body.body.map((node, index) =>
    describeMember(siteOf(node, bodySite, "body", index), types.has(node), names),
  );
  const inferredName = id ? undefined : inferName(site);
  const ownName = typeof inferredName === "string" ? inferredName : id?.name;
  const facts: ClassFacts = {
    site,
    inferredName,
    members,
    names: [...names.values()],
    uses: [],
    useOfReceiver: new Map(),
    variables: new Variables(site),
    mentioned: new Set(ownName ? [ownName] : []),
    directEvals: [],
    suspends: suspendsItsSurroundings(site, keys),
    keysMentionOwnName: false,
    assignsOwnName: false,
    hasNestedClasses: false,
    isDecorated: false,
  };
  const collector = new FactCollector(facts, names, bodySite, ownName);
  walk(site, keys, (child) => child.node !== body && child.node !== id && collector.visit(child, undefined));
  const relevant = search(site.node, RELEVANT);
  const needingVariables = search(site.node, NEEDING_VARIABLES);
  for (const member of members) {
    const { node } = member.site;
    const isWhole =
      isMoved(member) ||
      member.kind === "constructor" ||
      (node as t.ClassMethod).computed ||
      needingVariables.mayHold(node);
    // In any other method, only `this.#x` changes, and only the names that we add can clash.
    walk(member.site, keys, (child) => collector.visit(child, member), isWhole ? undefined : relevant);
  }
  facts.assignsOwnName = facts.variables.writesToClassName().some((write) => {
    if (childTowards(write, site).node !== body) return false;
    return isMoved(members[childTowards(write, bodySite).index] as Member);
  });
  return facts;
}

function describeMember(site: Site<MemberNode>, isType: boolean, names: Map<string, PrivateName>): Member {
  const { node } = site;
  const kind = isType ? "type" : isField(node) ? "field" : "kind" in node ? (node.kind ?? "method") : "block";
  const member: Member = {
    site,
    kind,
    isStatic: node.type === "StaticBlock" || node.static === true,
    name: undefined,
    symbol: undefined,
    label: "key" in node ? constantKey(node)?.replace(/^#/, "") : undefined,
    thisSites: [],
    newTargets: [],
    superCalls: [],
    needsHomeObject: false,
    needsOwnFrame: false,
    mentionsOwnName: false,
    mentionsOwnKey: false,
  };
  const text = privateKeyOf(node);
  if (text !== undefined) {
    const nameKind = kind === "field" || kind === "method" ? kind : "accessor";
    member.name = names.get(text) ?? { text, kind: nameKind, isStatic: member.isStatic, members: [], uses: [] };
    member.name.members.push(member);
    names.set(text, member.name);
  }
  return member;
}

function privateKeyOf(member: MemberNode): string | undefined {
  const key = "key" in member ? (member.key as t.Node) : undefined;
  return key?.type === "PrivateName" ? key.id.name : undefined;
}

class FactCollector {
  private readonly innerNames = new Map<t.ClassBody, Set<string | undefined>>();

  constructor(
    private readonly facts: ClassFacts,
    private readonly names: Map<string, PrivateName>,
    private readonly body: Site,
    private readonly ownName: string | undefined,
  ) {}

  /** `member` is the member of the analysed class that holds the site, if one does. */
  visit(site: Site, member: Member | undefined): boolean {
    const { node } = site;
    const { facts } = this;
    switch (node.type) {
      case "Identifier":
        this.noteName(node.name, site, member);
        if (node.name === "arguments" && !isPropertyName(site) && this.belongsTo(site, member))
          member.needsOwnFrame = true;
        break;
      case "JSXIdentifier":
        this.noteName(node.name, site, member);
        break;
      case "PrivateName":
        if (site.key !== "key") this.noteUse(node.id.name, site, member);
        return false;
      case "ThisExpression":
        if (this.belongsTo(site, member)) member.thisSites.push(site);
        break;
      case "JSXElement":
      case "JSXFragment":
        if (this.belongsTo(site, member)) member.needsOwnFrame = true;
        break;
      case "MetaProperty":
        if (node.meta.name === "new" && this.belongsTo(site, member)) member.newTargets.push(site);
        break;
      case "Super":
        if (!this.belongsTo(site, member)) break;
        if (site.key === "callee") member.superCalls.push(parentOf(site) as Site<t.CallExpression>);
        else member.needsHomeObject = true;
        break;
      case "CallExpression":
        if (!isDirectEval(node)) break;
        facts.directEvals.push(node);
        if (this.belongsTo(site, member)) member.needsHomeObject = true;
        break;
      case "Decorator":
        facts.isDecorated ||= classOf(site) === facts.site;
        break;
      case "ClassBody":
        facts.hasNestedClasses = true;
        break;
      default:
        facts.variables.note(site);
    }
    return true;
  }

  private belongsTo(site: Site, member: Member | undefined): member is Member {
    return member !== undefined && thisOwnerOf(site, this.facts.site) === member.site;
  }

  private noteName(name: string, site: Site, member: Member | undefined): void {
    if (isPropertyName(site)) return;
    this.facts.mentioned.add(name);
    if (member && name === member.label) member.mentionsOwnKey = true;
    if (name !== this.ownName) return;
    if (member && childTowards(site, member.site).key !== "key") member.mentionsOwnName = true;
    else this.facts.keysMentionOwnName = true;
  }

  private noteUse(text: string, site: Site, member: Member | undefined): void {
    const name = this.names.get(text);
    const isPlainlyOurs = member && !this.facts.hasNestedClasses;
    if (!name || !(isPlainlyOurs || this.resolvesHere(text, site))) return;
    const use = classifyUse(parentOf(site), name, member);
    name.uses.push(use);
    this.facts.uses.push(use);
    this.facts.useOfReceiver.set(use.receiver, use);
  }

  /** The nearest class body that declares a name wins. A heritage stands outside its class's body. */
  private resolvesHere(text: string, site: Site): boolean {
    for (let at = site; at !== this.facts.site; at = above(at)) {
      if (at === this.body) return true;
      if (at.node.type !== "ClassBody") continue;
      const declared = this.innerNames.get(at.node) ?? new Set(at.node.body.map(privateKeyOf));
      this.innerNames.set(at.node, declared);
      if (declared.has(text)) return false;
    }
    return false;
  }
}

function classOf(site: Site): Site {
  return isClass(site.node) ? site : classOf(parentOf(site));
}

function isPropertyName(site: Site): boolean {
  return isPropertyKey(parentOf(site).node, site.key);
}

function isDirectEval(call: t.CallExpression): boolean {
  const callee = unwrap(call.callee);
  return callee.type === "Identifier" && callee.name === "eval";
}
