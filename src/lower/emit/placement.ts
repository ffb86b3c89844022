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
import type { LoweredClass } from "../host.js";
import type { ClassBinding, Replacement } from "../plan/placement.js";
import type { ClassVariable, EmitContext } from "./context.js";
import { epilogue, twoHalves } from "./epilogue.js";
import { hookClass } from "./hooks.js";

type PlacedClass = Omit<LoweredClass, "hasNestedClasses" | "namingKey">;

const declare = ({ name, init }: ClassVariable): t.Statement => b.declare(init ? "const" : "let", name, init);

/** `opening` comes before all else. */
export function placeClass(opening: t.Statement[], variables: ClassVariable[], context: EmitContext): PlacedClass {
  const { form } = context.plan.placement;
  switch (form.kind) {
    case "in-place":
      return { target: form.statement, before: [...opening, ...variables.map(declare)], after: epilogue(context) };
    case "in-place-hooked":
      return { target: form.statement, before: [...opening, ...hookClass(form.hook, variables, context)], after: [] };
    case "closure":
      return inClosure(form, [...opening, ...variables.map(declare)], epilogue(context), context);
    case "closure-hooked":
      return inClosure(form, [...opening, ...hookClass(form.hook, variables, context)], [], context);
    case "around": {
      const finish = twoHalves(opening, variables, context, (made) => [
        b.statement(b.assign(context.classVariable(), made())),
        ...epilogue(context),
        b.returns(context.classVariable()),
      ]);
      const names = variables.map(({ name }) => name);
      return {
        ...replaceWith(form.replacement, b.call(finish, asExpression(context)), context.plan.facts.site),
        outerVariables: names.length ? { before: form.before, declaration: b.declareAll("let", names) } : undefined,
      };
    }
  }
}

function inClosure(
  form: { replacement: Replacement; binding: ClassBinding },
  before: t.Statement[],
  after: t.Statement[],
  context: EmitContext,
): PlacedClass {
  const { placement, facts } = context.plan;
  const closure = b.closureBody([...before, ...enclose(form.binding, after, context)]);
  const value = b.run(closure);
  return { ...replaceWith(form.replacement, placement.isPure ? b.pure(value) : value, facts.site), closure };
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

function asExpression({ plan }: EmitContext): t.Expression {
  const { site, inferredName } = plan.facts;
  // Only a declaration can be abstract.
  site.node.body.body = site.node.body.body.filter((member) => !("abstract" in member && member.abstract));
  const expression = Object.assign(moved(site.node, "ClassExpression") as t.ClassExpression, { abstract: false });
  const { computedName } = plan.placement;
  if (computedName) return named(expression, b.id(computedName.variable));
  return typeof inferredName === "string" ? named(expression, inferredName) : expression;
}

function enclose(binding: ClassBinding, after: t.Statement[], context: EmitContext): t.Statement[] {
  const { site, inferredName } = context.plan.facts;
  const { id } = site.node;
  switch (binding) {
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

function replaceWith(form: Replacement, value: t.Expression, site: Site): PlacedClass {
  const alone = { before: [], after: [] };
  if (form.kind === "value") return { ...alone, target: site, replacement: value };
  if (form.kind === "default-export")
    return { ...alone, target: parentOf(site), replacement: { type: "ExportDefaultDeclaration", declaration: value } };
  const { statement: target, name } = form;
  const isMerged = form.kind === "merged-class";
  const declaration: t.Declaration = isMerged
    ? { type: "ClassDeclaration", id: b.id(name), body: { type: "ClassBody", body: [] } }
    : b.declare("let", name, value);
  const after: t.Statement[] = isMerged ? [b.statement(b.assign(b.id(name), value))] : [];
  if (target.node.type === "ExportNamedDeclaration")
    return { target, before: [], after, replacement: { type: "ExportNamedDeclaration", declaration, specifiers: [] } };
  if (target.node.type === "ExportDefaultDeclaration") {
    const specifier: t.ExportSpecifier = { type: "ExportSpecifier", local: b.id(name), exported: b.id("default") };
    after.push({ type: "ExportNamedDeclaration", specifiers: [specifier] });
  }
  return { target, before: [], after, replacement: declaration };
}
