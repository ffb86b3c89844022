/**
 * Builds one side's store, with the prototype of its records.
 *   before: #count; #clamp(n) { … } get #size() { … }
 *   after:  _store(_BoxPrivate, { count: 0, clamp(n) { … }, get size() { … } })
 */
import type * as t from "@babel/types";
import type { FieldMark } from "../../runtime/types.js";
import * as b from "../../tree/build.js";
import { framed, inherit, makeStrict } from "../../tree/edits.js";
import { canAssign, type Member, type PrivateName } from "../analyse/facts.js";
import type { Side } from "../plan/initialisation.js";
import { OWNER_KEY } from "../plan/record-keys.js";
import { STORAGES, type StoreParts } from "../storage.js";
import type { EmitContext } from "./context.js";
import { functionOf } from "./members.js";

type Entry = t.ObjectMethod | t.ObjectProperty;

const FIELD_MARK: FieldMark = 0;

export function buildStore(side: Side, context: EmitContext): t.Expression {
  const { isTable, isSelfStrict } = context.recordOf(side);
  const storage = STORAGES[context.plan.storage];
  const isApart = ({ kind }: PrivateName): boolean => kind === "field" && storage.setsFieldsApart && !side.isStatic;
  const entries = side.names.flatMap((name): Entry[] => {
    if (name.kind === "field") return isApart(name) ? [] : [fieldEntry(name, context)];
    const present = name.members.map((member) => buildEntry(member, name, context));
    const methods = [...present, ...missingHalves(name, present, context)];
    if (isSelfStrict) for (const { body } of methods) makeStrict(body);
    const isNamedInside = (name.members[0] as Member).mentionsOwnKey;
    return methods.map((method) => (isNamedInside && method.kind === "method" ? withoutName(method) : method));
  });
  if (isTable) entries.unshift(b.property(b.id("__proto__"), { type: "NullLiteral" }));
  const members = isSelfStrict ? b.object(entries) : context.droppable(context.strictly(b.object(entries)));
  const record = [b.id(side.initialiser as string), members];
  const helper: StoreParts["helper"] = (name, ...values) => context.droppable(context.helper(name, ...values));
  if (side.isStatic) return helper("store", ...record, helper("single"));
  const marks = side.names.filter(isApart).map((name) => fieldEntry(name, context));
  const fields = marks.length ? [b.id(side.initialiser as string), b.object(marks)] : [];
  return storage.buildStore({ record, fields, helper, siteId: context.siteId(0) });
}

/** `format: (0, function () {})`. preset-env would name a method's function `format`, and rename the user's variable. */
function withoutName(method: t.ObjectMethod): t.ObjectProperty {
  const { params, body, async, generator, returnType, typeParameters, loc } = method;
  const value: t.FunctionExpression = {
    ...b.func([], []),
    params,
    body,
    async,
    generator,
    returnType,
    typeParameters,
    loc,
  };
  return inherit(b.property(method.key as t.Expression, b.sequence(b.zero(), framed(value, method))), method);
}

function fieldEntry(name: PrivateName, context: EmitContext): t.ObjectProperty {
  if (!context.plan.lateFields.has(name)) return b.property(b.key(context.keyOf(name)), b.number(FIELD_MARK));
  // This is all that is left of its declaration.
  return inherit(b.property(b.key(context.keyOf(name)), b.nothing()), (name.members[0] as Member).site.node);
}

function accessor(kind: "get" | "set", key: string, result: t.Expression): t.ObjectMethod {
  const parts =
    kind === "get"
      ? { params: [], body: b.block([b.returns(result)]) }
      : { params: [b.id("value")], body: b.block([b.statement(result)]) };
  return b.objectMethod(kind, b.key(key), parts);
}

function buildEntry(member: Member, name: PrivateName, context: EmitContext): t.ObjectMethod {
  const node = member.site.node as t.ClassPrivateMethod;
  const { kind } = node;
  const owner = b.member(b.self(), OWNER_KEY);
  const detached = functionOf(member, context);
  if (detached) {
    if (kind === "method") return accessor("get", context.keyOf(name), detached);
    return accessor(
      kind,
      context.keyOf(name),
      context.helper("call", detached, owner, ...(kind === "set" ? [b.id("value")] : [])),
    );
  }
  const params = [...node.params] as b.Parameter[];
  if (kind === "method" && context.plan.conventions.needsObject.has(member)) {
    const [first] = params;
    // A `this` parameter is only a type, and must stay in front.
    params.splice(first?.type === "Identifier" && first.name === "this" ? 1 : 0, 0, context.object());
  }
  const method = b.objectMethod(kind, b.key(context.keyOf(name)), node as b.FunctionParts);
  method.key.loc = node.key.loc;
  method.params = params;
  return inherit(framed(method, node, node.key), node);
}

/** Accessors that throw, for the reads and writes that the class makes but the member does not allow. */
function missingHalves(name: PrivateName, present: t.ObjectMethod[], context: EmitContext): t.ObjectMethod[] {
  const halves: t.ObjectMethod[] = [];
  if (
    present.every(({ kind }) => kind === "set") &&
    name.uses.some(({ kind }) => kind !== "write" && kind !== "brand-check")
  ) {
    halves.push(accessor("get", context.keyOf(name), context.fail(name, "has no getter")));
  }
  if (present.every(({ kind }) => kind !== "set") && name.uses.some(canAssign)) {
    halves.push(accessor("set", context.keyOf(name), context.refuseWrite(name)));
  }
  return halves;
}
