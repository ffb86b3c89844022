/**
 * Decides whether the fields run in the constructor itself, and not in a function beside the class. V8 sizes an object
 * by the `this[key] =` of its constructor, and makes it a slow dictionary once a dozen more have come under symbols.
 */
import type * as t from "@babel/types";
import { isPropertyKey } from "../../tree/shapes.js";
import { childAt, parentOf, type Site, siteOf } from "../../tree/site.js";
import { type VisitorKeys, walk } from "../../tree/walk.js";
import type { ClassFacts } from "../analyse/facts.js";
import { declarationOf } from "../analyse/surroundings.js";
import type { ConstructorPlan } from "./constructor.js";
import type { Side } from "./initialisation.js";

export function canInlineFields(
  facts: ClassFacts,
  instance: Side,
  construction: ConstructorPlan | undefined,
  keys: VisitorKeys,
): boolean {
  // Each `super()` would need a copy, `eval` would see the parameters, and a class that suspends cannot name its variable.
  if (!construction || construction.kind === "each-super" || facts.directEvals.length || facts.suspends) return false;
  if (construction.kind === "implicit") return true;
  const body = childAt(construction.member.site, "body") as Site;
  const inConstructor = siteOf<t.Node>({ type: "EmptyStatement" }, body, "body", 0);
  // In `#size = size; constructor(size) {}`, the field means another variable than the parameter.
  return [...outerNamesOf(instance, facts, keys)].every((name) => !facts.variables.isDeclared(name, inConstructor));
}

/** The variables from outside the class that the fields need. */
function outerNamesOf({ steps, passesClass }: Side, { site, variables }: ClassFacts, keys: VisitorKeys): Set<string> {
  const ownNames = passesClass ? [site.node.id?.name, declarationOf(site)?.name] : [];
  const names = new Set(ownNames.flatMap((name) => name ?? []));
  for (const step of steps) {
    walk(step.site, keys, (at) => {
      const { node } = at;
      if (node.type === "PrivateName") return false;
      const isName = node.type === "Identifier" || node.type === "JSXIdentifier";
      if (isName && !isPropertyKey(parentOf(at).node, at.key) && !variables.isDeclared(node.name, at))
        names.add(node.name);
      return true;
    });
  }
  return names;
}
