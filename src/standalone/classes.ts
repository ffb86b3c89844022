/** Finds the classes of a file, and lowers them in its tree. */
import type * as t from "@babel/types";
import type { InsertionPoint } from "../helpers/file-helpers.js";
import type { HelperSet } from "../helpers/helper-set.js";
import type { LoweredClass } from "../lower/host.js";
import { lowerClass, needsLowering } from "../lower/index.js";
import * as b from "../tree/build.js";
import { Insertions, inherit, replace, standingFor } from "../tree/edits.js";
import { isClass } from "../tree/shapes.js";
import { parentOf, type Site, siteOf } from "../tree/site.js";
import { walk } from "../tree/walk.js";
import { CLASS, type StandaloneHost } from "./host.js";

/** Gives whether any class was lowered. One that `accepts` turns down stays as it is, but for the classes inside it. */
export function lowerClasses(
  program: t.Program,
  { host, helpers }: StandaloneHost,
  accepts?: (node: t.Class) => boolean,
): boolean {
  const withClass = host.search(program, CLASS);
  const insertions = new Insertions();
  /** Each copy of the helpers, with the earliest point that a class has asked for. */
  const points = new Map<HelperSet, InsertionPoint>();

  function visit(site: Site): boolean {
    const { node } = site;
    if (node.type === "TSModuleDeclaration" && node.declare) return false;
    if (!isClass(node) || !needsLowering(node, host) || accepts?.(node) === false) return true;
    const location = helpers.locationOf(site as Site<t.Class>);
    const lowered = lowerClass(site as Site<t.Class>, host, location);
    helpers.noteLowered(location, lowered);
    const point = location.point ?? { list: siteOf(lowered.closure as t.BlockStatement), index: 0 };
    if (point.index < (points.get(location.set)?.index ?? Infinity)) points.set(location.set, point);
    const { target, replacement, before, after } = lowered;
    apply(lowered, insertions);
    if (!lowered.hasNestedClasses) return false;
    for (const added of [...before, ...after]) search(siteOf(added, target.parent, target.key, target.index));
    if (replacement) search(target);
    return !replacement;
  }

  function search(site: Site): void {
    if (visit(site)) walk(site, host.visitorKeys, visit, withClass);
  }

  search(siteOf(program));
  const declarations = new Map([...points.keys()].map((set) => [set, set.declarations()]));
  for (const [set, { list, index }] of points) insertions.addFirst(list, "body", index, declarations.get(set) ?? []);
  insertions.flush();
  helpers.finish((set) => declarations.get(set));
  return points.size > 0;
}

function apply(
  { target, replacement, before, after, namingKey, outerVariables }: LoweredClass,
  insertions: Insertions,
): void {
  if (namingKey) {
    const { key } = namingKey.property.node;
    replace(siteOf(key, namingKey.property, "key"), inherit(b.call(namingKey.helper, key as t.Expression), key));
  }
  if (outerVariables) insertions.before(outerVariables.before, [outerVariables.declaration]);
  // To a coverage tool, a class declaration is no statement. So what stands for one maps to nothing.
  if (replacement)
    replace(target, (target.node.type === "ClassExpression" ? inherit : standingFor)(replacement, target.node));
  if (before.length) insertions.before(target, before);
  if (after.length) insertions.add(parentOf(target), target.key, target.index + 1, after);
}
