/** The rules for the members of a class. */
import type * as t from "@babel/types";
import { isTypeOnly } from "../../lower/normalise.js";
import { above, parentOf, type Site } from "../../tree/site.js";
import { FEATURES, type FeatureId } from "../features.js";
import type { SyntaxRules } from "./syntax.js";

const PRIVATE_FEATURES = (Object.keys(FEATURES) as FeatureId[]).filter((id) => FEATURES[id].remedy === "private");

export const classRules: SyntaxRules = {
  ClassProperty({ node }, context) {
    // Whether a field with only a type exists at all is for the compiler of the types to say.
    if (isTypeOnly(node, { emptyFields: "ask" })) return;
    context.use(node.static ? "static-field" : "public-field", node);
  },
  ClassAccessorProperty: ({ node }, context) => context.use("auto-accessor", node),
  StaticBlock: ({ node }, context) => context.use("static-block", node),
  Decorator: ({ node }, context) => context.use("decorator", node),
  PrivateName(site, context) {
    if (!PRIVATE_FEATURES.some(context.lacks)) return;
    const { node } = site;
    const parent = parentOf(site).node;
    const name = `#${node.id.name}`;
    // A place is one finding, though it may use two features.
    const features: FeatureId[] = [featureOfMember(site)];
    if (parent.type === "BinaryExpression") features.unshift("private-in");
    else if (parent.type === "OptionalMemberExpression" && parent.optional)
      features.splice(features[0] === "private-method" ? 1 : 0, 0, "optional-private-access");
    const lacking = features.find((feature) => context.lacks(feature));
    if (lacking) context.use(lacking, node, name);
  },
};

const membersByClass = new WeakMap<t.ClassBody, Map<string, FeatureId>>();

/** `this.#x` is a field or a method, by the innermost class that declares the name. */
function featureOfMember(site: Site<t.PrivateName>): FeatureId {
  for (let at: Site = site; at.parent; at = above(at)) {
    const feature = at.node.type === "ClassBody" && membersOf(at.node).get(site.node.id.name);
    if (feature) return feature;
  }
  return "private-field";
}

function membersOf(body: t.ClassBody): Map<string, FeatureId> {
  let members = membersByClass.get(body);
  if (members) return members;
  members = new Map();
  for (const member of body.body) {
    if (!("key" in member) || member.key.type !== "PrivateName") continue;
    const asField = member.static ? "static-private-field" : "private-field";
    members.set(member.key.id.name, member.type === "ClassPrivateProperty" ? asField : "private-method");
  }
  membersByClass.set(body, members);
  return members;
}
