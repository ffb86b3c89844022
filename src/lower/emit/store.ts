/**
 * Builds one side's store, with the prototype of its records.
 *   before: #count; #clamp(n) { … } get #size() { … }
 *   after:  _store(_Record, { count: 0, clamp(n) { … }, get size() { … } })
 */
import type * as t from "@babel/types";
import * as b from "../../tree/build.js";
import { inherit } from "../../tree/site.js";
import { canAssign, type Member, type PrivateName } from "../analyse/facts.js";
import type { Side } from "../plan/initialisation.js";
import type { ClassBody } from "./class-body.js";
import { type Context, OWNER_KEY, recordKey } from "./context.js";
import { storageFor } from "./storage.js";

type Entry = t.ObjectMethod | t.ObjectProperty;

export function buildStore(side: Side, context: Context, body: ClassBody): t.Expression {
  const entries = side.names.flatMap((name): Entry[] => {
    if (name.kind === "field") return [fieldEntry(name, context)];
    const present = name.members.map((member) => inherit(buildEntry(member, name, context, body), member.site.node));
    return [...present, ...missingHalves(name, present, context)];
  });
  return context.helper("store", context.initialiser(side), b.object(entries), ...storageFor(side, context));
}

function fieldEntry(name: PrivateName, context: Context): t.ObjectProperty {
  if (!context.plan.lateFields.has(name)) return b.property(b.key(recordKey(name)), b.zero());
  // This is all that is left of its declaration.
  return inherit(b.property(b.key(recordKey(name)), b.nothing()), (name.members[0] as Member).site.node);
}

function accessor(kind: "get" | "set", name: PrivateName, result: t.Expression): t.ObjectMethod {
  const parts =
    kind === "get"
      ? { params: [], body: b.block([b.returns(result)]) }
      : { params: [b.id("value")], body: b.block([b.statement(result)]) };
  return b.objectMethod(kind, b.key(recordKey(name)), parts);
}

function buildEntry(member: Member, name: PrivateName, context: Context, body: ClassBody): t.ObjectMethod {
  const node = member.site.node as t.ClassPrivateMethod;
  const { kind } = node;
  const owner = b.member(b.self(), OWNER_KEY);
  const detached = body.functionOf(member);
  if (detached) {
    if (kind === "method") return accessor("get", name, detached);
    return accessor(kind, name, context.helper("call", detached, owner, ...(kind === "set" ? [b.id("value")] : [])));
  }
  // A `this` parameter is only a type, and would now describe the record.
  const params = node.params.filter((param) => param.type !== "Identifier" || param.name !== "this") as b.Parameter[];
  if (context.plan.conventions.needsObject.has(member)) {
    if (kind === "method") params.unshift(context.object());
    else node.body.body.unshift(b.declare("const", context.object().name, owner));
  }
  return b.objectMethod(kind, inherit(b.key(recordKey(name)), node.key), { ...node, params });
}

/** Accessors that throw, for the reads and writes that the class makes but the member does not allow. */
function missingHalves(name: PrivateName, present: t.ObjectMethod[], context: Context): Entry[] {
  const halves: Entry[] = [];
  if (
    present.every(({ kind }) => kind === "set") &&
    name.uses.some(({ kind }) => kind !== "write" && kind !== "brand-check")
  ) {
    halves.push(accessor("get", name, context.fail(name, "has no getter")));
  }
  if (present.every(({ kind }) => kind !== "set") && name.uses.some(canAssign)) {
    halves.push(accessor("set", name, context.refuseWrite(name)));
  }
  return halves;
}
