/**
 * Puts a class's statements where the plan says.
 *   in place: const _private = …; class Box {}
 *   closure:  let Box = (() => { const _private = …; class Box {} return Box; })();
 *   around:   let _private; (() => { _private = …; return (_made) => …; })()(class { [await key]() {} })
 */

import type * as t from "@babel/types";
import { lastWhere } from "../../common/lists.js";
import * as b from "../../tree/build.js";
import { framed } from "../../tree/edits.js";
import { named } from "../../tree/naming.js";
import { decoratorsOf } from "../../tree/shapes.js";
import { parentOf, type Site } from "../../tree/site.js";
import type { Lowered } from "../host.js";
import type { Housing, StandIn } from "../plan/placement.js";
import type { Context } from "./context.js";
import type { List } from "./timing.js";

export function house({ before, after, undeclared }: List, context: Context): Lowered {
  const { placement, facts } = context.plan;
  const { housing } = placement;
  const { hasNestedClasses, site } = facts;
  switch (housing.kind) {
    case "in-place":
      return { target: housing.statement, before, after, hasNestedClasses };
    case "closure": {
      const closure = b.strictCall([...before, ...enclose(housing.holds, after, context)]);
      return { ...standIn(housing.standIn, placement.isPure ? b.pure(closure) : closure, site), hasNestedClasses };
    }
    case "around": {
      const value = b.call((before[0] as t.ExpressionStatement).expression, asExpression(context));
      const outerVariables = undeclared.length
        ? { before: housing.before as Site, declaration: b.declareAll("let", undeclared) }
        : undefined;
      return { ...standIn(housing.standIn, value, site), outerVariables, hasNestedClasses };
    }
  }
}

/** The class as a new node, without the comments and the `export` of its old place. */
function moved(node: t.Class, type: t.Class["type"]): t.Class {
  const bare = { start: undefined, end: undefined, leadingComments: null, trailingComments: null, extra: undefined };
  return framed(
    { ...node, ...bare, type } as t.Class,
    node,
    lastWhere(decoratorsOf(node), ({ start }) => start != null),
  );
}

function asExpression({ plan }: Context): t.Expression {
  const { site, inferredName } = plan.facts;
  // Only a declaration can be abstract.
  site.node.body.body = site.node.body.body.filter((member) => !("abstract" in member && member.abstract));
  const expression = Object.assign(moved(site.node, "ClassExpression") as t.ClassExpression, { abstract: false });
  const { computedName } = plan.placement;
  if (computedName) return named(expression, b.id(computedName.variable));
  return typeof inferredName === "string" ? named(expression, inferredName) : expression;
}

function enclose(
  holds: Extract<Housing, { kind: "closure" }>["holds"],
  after: t.Statement[],
  context: Context,
): t.Statement[] {
  const { site, inferredName } = context.plan.facts;
  const { id } = site.node;
  switch (holds) {
    case "nothing":
      return [b.returns(asExpression(context))];
    case "declaration":
      return [
        moved(site.node, "ClassDeclaration") as t.Statement,
        ...after,
        b.returns(b.id((id as t.Identifier).name)),
      ];
    case "constant": {
      const name = context.plan.placement.closureVariable;
      // The constant must not lend its name to a class that has none.
      const value =
        id || inferredName !== undefined ? asExpression(context) : b.sequence(b.zero(), asExpression(context));
      return [b.declare("const", name, value), ...after, b.returns(b.id(name))];
    }
  }
}

function standIn(
  form: StandIn,
  value: t.Expression,
  site: Site,
): Pick<Lowered, "target" | "replacement" | "before" | "after"> {
  const alone = { before: [], after: [] };
  if (form.kind === "value") return { ...alone, target: site, replacement: value };
  if (form.kind === "default-export")
    return { ...alone, target: parentOf(site), replacement: { type: "ExportDefaultDeclaration", declaration: value } };
  const { statement: target, name } = form;
  const isMerged = form.kind === "merged-class";
  // Babel's TypeScript transform lets a namespace export only constants.
  const keyword = parentOf(target).node.type === "TSModuleBlock" ? "const" : "let";
  const declaration: t.Declaration = isMerged
    ? { type: "ClassDeclaration", id: b.id(name), body: { type: "ClassBody", body: [] } }
    : b.declare(keyword, name, value);
  const after: t.Statement[] = isMerged ? [b.statement(b.assign(b.id(name), value))] : [];
  if (target.node.type === "ExportNamedDeclaration")
    return { target, before: [], after, replacement: { type: "ExportNamedDeclaration", declaration, specifiers: [] } };
  if (target.node.type === "ExportDefaultDeclaration") {
    const specifier: t.ExportSpecifier = { type: "ExportSpecifier", local: b.id(name), exported: b.id("default") };
    after.push({ type: "ExportNamedDeclaration", specifiers: [specifier] });
  }
  return { target, before: [], after, replacement: declaration };
}
