/**
 * Decides what stays in the class. Two things can only happen there, and get a temporary method
 * that is deleted before any code can see it: evaluating a field's computed key in its turn, and
 * giving a function its home object.
 */
import type * as t from "@babel/types";
import * as b from "../../tree/build.js";
import { named } from "../../tree/naming.js";
import { constantKey, type Field } from "../../tree/shapes.js";
import { initialValue, isMoved, type Member } from "../analyse/facts.js";
import type { Context } from "./context.js";

const KEY_SLOT = "#key#";

export class ClassBody {
  private readonly kept: t.ClassBody["body"] = [];
  private readonly keys = new Map<Member, string>();
  private readonly detached = new Map<Member, string>();
  /** Until the class has evaluated something, a key can be evaluated before it. */
  private isUntouched: boolean;
  private usesKeySlot = false;

  constructor(private readonly context: Context) {
    const { facts, conventions } = context.plan;
    this.isUntouched = !facts.site.node.superClass && !facts.site.node.decorators?.length && !facts.suspends;
    for (const member of facts.members) {
      const { node } = member.site;
      const isComputed = "key" in node && constantKey(node) === undefined;
      if (!isMoved(member)) {
        this.kept.push(node);
        this.isUntouched &&= !isComputed;
        continue;
      }
      if (isComputed) this.evaluateKey(member, (node as Field).key as t.Expression);
      if (conventions.detached.has(member)) this.detach(member);
    }
    if (this.usesKeySlot) context.postlude.push(b.statement(b.unary("delete", b.member(this.home(false), KEY_SLOT))));
    facts.site.node.body.body = this.kept;
  }

  /** A field's key: its text, or the variable that holds it. */
  keyOf(field: Member): string | t.Identifier {
    const variable = this.keys.get(field);
    return variable === undefined ? (constantKey(field.site.node as Field) as string) : b.id(variable);
  }

  /** The variable that holds a member's function, if the member is detached. */
  functionOf(member: Member): t.Identifier | undefined {
    const variable = this.detached.get(member);
    return variable === undefined ? undefined : b.id(variable);
  }

  private evaluateKey(field: Member, expression: t.Expression): void {
    const converted = this.context.helper("key", expression);
    const variable = this.context.variable("fieldKey", this.isUntouched ? converted : undefined);
    this.keys.set(field, variable);
    if (this.isUntouched) return;
    const key = b.sequence(b.assign(b.id(variable), converted), b.string(KEY_SLOT));
    this.kept.push({ ...b.classMethod("method", key, { params: [], body: b.block([]) }), computed: true });
    this.usesKeySlot = true;
  }

  private detach(member: Member): void {
    const { context } = this;
    const name = member.name ? `#${member.name.text}` : "";
    const hint = `${member.name?.text.replace(/[^\w$]/g, "") ?? "field"}${this.detached.size + 1}Function`;
    const parts = this.partsOf(member);
    if (!member.needsHome) {
      this.detached.set(
        member,
        context.variable(hint, b.member(b.object([b.objectMethod("method", b.string(name), parts)]), name)),
      );
      return;
    }
    const variable = context.variable(hint);
    const slot = `#${this.detached.size}#`;
    this.detached.set(member, variable);
    this.kept.push({ ...b.classMethod("method", b.string(slot), parts), static: member.isStatic });
    const taken = context.helper("take", this.home(member.isStatic), b.string(slot), b.string(name));
    context.postlude.push(b.statement(b.assign(b.id(variable), taken)));
  }

  private partsOf(member: Member): b.FunctionParts {
    const { node } = member.site;
    if (node.type === "ClassPrivateMethod") return node as b.FunctionParts;
    if (node.type === "StaticBlock") return { params: [], body: b.block(node.body) };
    return { params: [], body: b.block([b.returns(named(initialValue(member) as t.Expression, this.keyOf(member)))]) };
  }

  private home(isStatic: boolean): t.Expression {
    return isStatic ? this.context.classVariable() : b.member(this.context.classVariable(), "prototype");
  }
}
