/**
 * Keeps comparisons from reading as type arguments, in a file with types. A private name is no type, but what takes its
 * place can be one, or can start with a parenthesis. Parentheses around the first comparison prevent that.
 *   before: [x < this.#low, x > (y)]   [a < b, c > o?.#high]
 *   after:  [(x < _r.low), x > (y)]    [(a < b), c > (o === null …)]
 */
import type * as t from "@babel/types";
import { replace, standingFor } from "./edits.js";
import { type Site, siteOf } from "./site.js";
import { traceOf } from "./trace.js";
import { type Filter, type VisitorKeys, walk } from "./walk.js";

/** Type arguments can run across the operands of these. */
const JOINS_TYPES = /^(Binary|Sequence|Array|Call|OptionalCall|New)Expression$/;
/** These have an operand at their start or end, with no bracket around it. */
const IS_OPEN =
  /^(Binary|Logical|Conditional|Assignment|ArrowFunction|Yield|TSAs|TSSatisfies)Expression$|^SpreadElement$/;

const CHANGED: Filter = { mayHold: (node) => typeof node.start !== "number" || traceOf(node).isEdited === true };

export function protectComparisons(program: t.Program, keys: VisitorKeys): void {
  const openers = new Map<t.Node, Site>();
  const visit = (site: Site): undefined => {
    // The expression around it has looked at the operators of this one.
    const isPart = site.node.type === "BinaryExpression" && site.parent?.node.type === "BinaryExpression";
    if (!isPart && JOINS_TYPES.test(site.node.type))
      for (const each of openersIn(site, keys)) openers.set(each.node, each);
  };
  walk(siteOf(program), keys, visit, CHANGED);
  // Inner ones first, while their sites still lead to their parents.
  for (const [node, site] of [...openers].reverse())
    replace(site, standingFor({ type: "ParenthesizedExpression", expression: node as t.Expression }, node));
}

/** The `<` and `<<` among the operands of a node, if a `>` is there to close them. */
function openersIn(root: Site, keys: VisitorKeys): Site[] {
  const openers: Site[] = [];
  let hasCloser = false;
  const visit = (site: Site): boolean => {
    const { node } = site;
    if (node.type === "BinaryExpression" && /^<+$/.test(node.operator)) openers.push(site);
    hasCloser ||= node.type === "BinaryExpression" && /^>+$/.test(node.operator);
    return IS_OPEN.test(node.type);
  };
  visit(root);
  walk(root, keys, visit);
  return hasCloser ? openers : [];
}
