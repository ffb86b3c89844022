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
import type { ClassVariable, Context } from "./context.js";

/** A field's key: its text, or the variable that holds it. */
export function fieldKey(field: Member, { plan }: Context): string | t.Identifier {
  const key = plan.members.keys.get(field);
  return key ? b.id(key.variable) : (constantKey(field.site.node as Field) as string);
}

/** The variable that holds a member's function, if it has one of its own. */
export function functionOf(member: Member, { plan }: Context): t.Identifier | undefined {
  const extracted = plan.members.functions.get(member);
  return extracted && b.id(extracted.variable);
}

/** The statements of a static block, as a plain block. */
export function blockOf(node: t.StaticBlock): t.BlockStatement {
  return framed(b.block(node.body), node);
}

const convertedKey = ({ site }: Member, context: Context): t.CallExpression =>
  context.helper("key", (site.node as Field).key as t.Expression);

const nameOf = ({ name }: Member): string => (name ? `#${name.text}` : "");

function methodOf<Method extends t.Node>(
  member: Member,
  context: Context,
  build: (parts: b.FunctionParts) => Method,
): Method {
  const { node } = member.site;
  if (node.type === "ClassPrivateMethod") return inherit(framed(build(node as b.FunctionParts), node, node.key), node);
  if (node.type === "StaticBlock") return build({ params: [], body: blockOf(node) });
  const value = named(initialValue(member) as t.Expression, fieldKey(member, context), member.mentionsOwnKey);
  return build({ params: [], body: b.block([b.returns(value)]) });
}

export function keyVariables(context: Context): ClassVariable[] {
  return [...context.plan.members.keys].map(([field, { variable, slot }]) => ({
    name: variable,
    init: slot ? undefined : context.droppable(context.strictly(convertedKey(field, context))),
  }));
}

export function functionVariables(context: Context): ClassVariable[] {
  return [...context.plan.members.functions].map(([member, { variable, slot, isRenamed }]) => {
    if (slot) return { name: variable };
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

/** Leaves the members that stay, and the slots. */
export function reduceBody(context: Context): void {
  const { facts, members } = context.plan;
  const left: t.ClassBody["body"] = [];
  for (const member of facts.members) {
    if (!isMoved(member)) {
      left.push(member.site.node);
      continue;
    }
    const key = members.keys.get(member);
    if (key?.slot) {
      const evaluated = b.sequence(b.assign(b.id(key.variable), convertedKey(member, context)), b.string(key.slot));
      left.push({ ...b.classMethod("method", evaluated, { params: [], body: b.block([]) }), computed: true });
    }
    const slot = members.functions.get(member)?.slot;
    if (slot) {
      const build = (parts: b.FunctionParts) => ({
        ...b.classMethod("method", b.string(slot), parts),
        static: member.isStatic,
      });
      left.push(methodOf(member, context, build));
    }
  }
  facts.site.node.body.body = left;
  markEdited(parentOf((facts.members[0] as Member).site));
}

export function emptySlots(context: Context): t.Statement[] {
  const { keys, functions } = context.plan.members;
  const home = (isStatic: boolean): t.Expression =>
    isStatic ? context.classVariable() : b.member(context.classVariable(), "prototype");
  const keySlot = [...keys.values()].find(({ slot }) => slot)?.slot;
  const steps: t.Expression[] = keySlot ? [b.unary("delete", b.member(home(false), keySlot))] : [];
  for (const [member, { variable, slot }] of functions) {
    if (!slot) continue;
    const taken = context.helper("take", home(member.isStatic), b.string(slot), b.string(nameOf(member)));
    steps.push(b.assign(b.id(variable), taken));
  }
  return steps.map(b.statement);
}
