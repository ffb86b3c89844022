/**
 * Takes the moved members out of the class, and builds the variables for their keys and functions.
 *   before: [key()] = 1;  #m() { super.m(); }
 *   after:  [(_fieldKey = _key(key()), "#key …")]() {}  "#0 …"() { super.m(); }
 *   then:   delete A.prototype["#key …"]; _mFunction = _take(A.prototype, "#0 …", "#m");
 */
import type * as t from "@babel/types";
import * as b from "../../tree/build.js";
import { framed, inherit, markEdited } from "../../tree/edits.js";
import { named } from "../../tree/naming.js";
import { constantKey, type Field } from "../../tree/shapes.js";
import { parentOf } from "../../tree/site.js";
import { initialValue, isMoved, type Member } from "../analyse/facts.js";
import { toKey } from "../keys.js";
import type { ClassVariable, EmitContext } from "./context.js";

/** A field's key: its text, or the variable that holds it. */
export function fieldKey(field: Member, { plan }: EmitContext): string | t.Identifier {
  const key = plan.members.keys.get(field);
  return key ? b.id(key.variable) : (constantKey(field.site.node as Field) as string);
}

/** The variable that holds a member's function, if it has one of its own. */
export function functionOf(member: Member, { plan }: EmitContext): t.Identifier | undefined {
  const extracted = plan.members.functions.get(member);
  return extracted && b.id(extracted.variable);
}

/** The statements of a static block, as a plain block. */
export function blockOf(node: t.StaticBlock): t.BlockStatement {
  return framed(b.block(node.body), node);
}

const convertedKey = ({ site }: Member, context: EmitContext): t.CallExpression =>
  toKey(context.helpers, (site.node as Field).key as t.Expression);

const nameOf = ({ name }: Member): string => (name ? `#${name.text}` : "");

function methodOf<Method extends t.Node>(
  member: Member,
  context: EmitContext,
  build: (parts: b.FunctionParts) => Method,
): Method {
  const { node } = member.site;
  if (node.type === "ClassPrivateMethod") return inherit(framed(build(node as b.FunctionParts), node, node.key), node);
  if (node.type === "StaticBlock") return build({ params: [], body: blockOf(node) });
  const value = named(initialValue(member) as t.Expression, fieldKey(member, context), member.mentionsOwnKey);
  return build({ params: [], body: b.block([b.returns(value)]) });
}

export function keyVariables(context: EmitContext): ClassVariable[] {
  return [...context.plan.members.keys].map(([field, { variable, placeholder }]) => ({
    name: variable,
    init: placeholder ? undefined : context.droppable(context.strictly(convertedKey(field, context))),
  }));
}

export function functionVariables(context: EmitContext): ClassVariable[] {
  return [...context.plan.members.functions].map(([member, { variable, placeholder, isRenamed }]) => {
    if (placeholder) return { name: variable };
    const key = isRenamed ? variable : nameOf(member);
    const method = b.member(
      b.object([methodOf(member, context, (parts) => b.objectMethod("method", b.key(key), parts))]),
      key,
    );
    const value = isRenamed ? context.helper("rename", method, b.string(nameOf(member))) : method;
    // A bundler takes reading a property for an effect, unless it is inside a pure call.
    return { name: variable, init: context.droppable(b.strictCall([b.returns(value)])) };
  });
}

/** Leaves the members that stay, and the placeholder methods. */
export function reduceBody(context: EmitContext): void {
  const { facts, members } = context.plan;
  const left: t.ClassBody["body"] = [];
  for (const member of facts.members) {
    if (!isMoved(member)) {
      left.push(member.site.node);
      continue;
    }
    const key = members.keys.get(member);
    if (key?.placeholder) {
      const evaluated = b.sequence(
        b.assign(b.id(key.variable), convertedKey(member, context)),
        b.string(key.placeholder),
      );
      left.push({ ...b.classMethod("method", evaluated, { params: [], body: b.block([]) }), computed: true });
    }
    const placeholder = members.functions.get(member)?.placeholder;
    if (placeholder) {
      const build = (parts: b.FunctionParts) => ({
        ...b.classMethod("method", b.string(placeholder), parts),
        static: member.isStatic,
      });
      left.push(methodOf(member, context, build));
    }
  }
  facts.site.node.body.body = left;
  markEdited(parentOf((facts.members[0] as Member).site));
}

export function removePlaceholders(context: EmitContext): t.Statement[] {
  const { keys, functions } = context.plan.members;
  const homeObject = (isStatic: boolean): t.Expression =>
    isStatic ? context.classVariable() : b.member(context.classVariable(), "prototype");
  const keyPlaceholder = [...keys.values()].find(({ placeholder }) => placeholder)?.placeholder;
  const steps: t.Expression[] = keyPlaceholder ? [b.unary("delete", b.member(homeObject(false), keyPlaceholder))] : [];
  for (const [member, { variable, placeholder }] of functions) {
    if (!placeholder) continue;
    const taken = context.helper("take", homeObject(member.isStatic), b.string(placeholder), b.string(nameOf(member)));
    steps.push(b.assign(b.id(variable), taken));
  }
  return steps.map(b.statement);
}
