/**
 * Wraps the class in the closure that holds its stores: fresh for each evaluation, out of reach of
 * other code, and strict like the class that the moved code came from.
 */
import type * as t from "@babel/types";
import { diagnostic } from "../../diagnostics.js";
import * as b from "../../tree/build.js";
import { isDroppable } from "../../tree/effects.js";
import { named } from "../../tree/naming.js";
import { isInStatementList, isLoop } from "../../tree/shapes.js";
import { parentOf, type Site } from "../../tree/site.js";
import { type ClassFacts, initialValue, isMoved } from "../analyse/facts.js";
import type { Lowered } from "../host.js";
import type { Context } from "./context.js";

export interface Closure extends Pick<Lowered, "anchor" | "outerVariables"> {
  expression: t.Expression;
}

/** Whether evaluating the class has no effect, so that a bundler may drop it when it is unused. */
export function canBeDropped({ site, members }: ClassFacts): boolean {
  const { superClass, decorators } = site.node;
  if (decorators?.length || (superClass && !isDroppable(superClass))) return false;
  return members.every((member) => {
    const { node } = member.site;
    if (node.type === "StaticBlock") return !node.body.length;
    if ("decorators" in node && node.decorators?.length) return false;
    if ("computed" in node && node.computed && !isDroppable(node.key)) return false;
    const value = initialValue(member);
    return !member.isStatic || !value || isDroppable(value);
  });
}

export function buildClosure(context: Context, name: string | t.Identifier | undefined): Closure {
  const { facts } = context.plan;
  const copy = { ...facts.site.node, leadingComments: null, trailingComments: null, extra: undefined };
  return facts.suspends ? buildAround(context, asExpression(copy, name)) : buildEnclosing(context, copy, name);
}

function strictCall(statements: t.Statement[]): t.CallExpression {
  return b.call(b.arrow([], { ...b.block(statements), directives: [b.useStrict()] }));
}

function asExpression(node: t.Class, name: string | t.Identifier | undefined): t.Expression {
  // Only a declaration can be abstract.
  node.body.body = node.body.body.filter((member) => !("abstract" in member && member.abstract));
  const expression = { ...node, type: "ClassExpression", abstract: false } as unknown as t.ClassExpression;
  return name === undefined ? expression : named(expression, name);
}

/** `(() => { const _private = …; class Box {} new _Statics(Box); return Box; })()` */
function buildEnclosing(context: Context, node: t.Class, name: string | t.Identifier | undefined): Closure {
  const { facts } = context.plan;
  const statements: t.Statement[] = context.prelude.map(({ name, init }) =>
    b.declare(init ? "const" : "let", name, init),
  );
  const mayAssignName = facts.assignsOwnName || facts.directEvals.length > 0;
  const movedCodeMentionsName = facts.members.some((member) => member.mentionsOwnName && isMoved(member));
  const mustBeDeclared = node.decorators?.length || ("abstract" in node && node.abstract) || hasMemberDecorators(node);
  const isNameUsed = mayAssignName || movedCodeMentionsName || facts.keysMentionOwnName;
  if (!context.usesClassVariable && !(node.id && (isNameUsed || mustBeDeclared))) {
    const anchor = b.returns(asExpression(node, name));
    return { expression: strictCall([...statements, anchor]), anchor };
  }
  let anchor: t.Statement;
  // Moved code sees the closure's variable in place of the class's own binding, which is a constant.
  if (node.id && !mayAssignName) anchor = { ...node, type: "ClassDeclaration" };
  else {
    const expression = asExpression(node, name);
    const isNameless = !node.id && name === undefined;
    anchor = b.declare(
      "const",
      context.classVariable().name,
      isNameless ? b.sequence(b.zero(), expression) : expression,
    );
  }
  return {
    expression: strictCall([...statements, anchor, ...context.postlude, b.returns(context.classVariable())]),
    anchor,
  };
}

/** TypeScript's legacy decorators only work in a declaration. */
function hasMemberDecorators(node: t.Class): boolean {
  return node.body.body.some((member) => "decorators" in member && member.decorators?.length);
}

/**
 * A `yield` or `await` cannot move into a closure. The class stays in its function, as the argument
 * of the closure's second half, and the variables that both use are declared before the statement:
 *   let _private; (() => { let Box; _private = …; return (_made) => { Box = _made; … }; })()(class Box { [await key]() {} })
 */
function buildAround(context: Context, node: t.Expression): Closure {
  const made = context.names.inClosure("made");
  const anchor = b.returns(
    b.arrow(
      [b.id(made)],
      b.block([
        b.statement(b.assign(context.classVariable(), b.id(made))),
        ...context.postlude,
        b.returns(context.classVariable()),
      ]),
    ),
  );
  const assignments = context.prelude.flatMap(({ name, init }) =>
    init ? [b.statement(b.assign(b.id(name), init))] : [],
  );
  const firstHalf = strictCall([b.declare("let", context.classVariable().name), ...assignments, anchor]);
  const names = context.prelude.map(({ name }) => name);
  const outerVariables = names.length
    ? { before: enclosingStatement(context), declaration: b.declareAll("let", names) }
    : undefined;
  return { expression: b.call(firstHalf, node), anchor, outerVariables };
}

/** The nearest place for a declaration that runs once for each evaluation of the class. */
function enclosingStatement({ plan, host }: Context): Site {
  for (let at: Site = plan.facts.site; ; at = parentOf(at)) {
    const { node } = parentOf(at);
    if (isInStatementList(at) || node.type === "Program" || (isLoop(node) && at.key === "body")) return at;
    if (isLoop(node) && at.key !== "init" && at.key !== "right")
      throw host.error(diagnostic("suspends-in-loop-head"), plan.facts.site.node);
  }
}
