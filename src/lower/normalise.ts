/** Reduces a class's members to those of plain JavaScript, plus the types that the host wants kept. */
import type * as t from "@babel/types";
import * as b from "../tree/build.js";
import { inherit } from "../tree/edits.js";
import { runsNothing } from "../tree/effects.js";
import { named } from "../tree/naming.js";
import { constantKey, decoratorsOf, isField, type MemberNode, unwrap } from "../tree/shapes.js";
import type { Site } from "../tree/site.js";
import { traceOf } from "../tree/trace.js";
import { contains } from "../tree/walk.js";
import type { ClassHelpers, Host } from "./host.js";
import { lastKey, toKey } from "./keys.js";

const TYPE_MARKS = [
  "typeAnnotation",
  "accessibility",
  "definite",
  "optional",
  "readonly",
  "override",
  "variance",
] as const;

function isDeclaredOnly(member: MemberNode): boolean {
  if (member.type === "TSDeclareMethod" || member.type === "TSIndexSignature") return true;
  return isField(member) && member.type !== "ClassPrivateProperty" && Boolean(member.declare || member.abstract);
}

/** Whether a member leaves nothing behind, or may be left to the next tool. */
export function isTypeOnly(member: MemberNode, { emptyFields }: Pick<Host, "emptyFields">): boolean {
  if (isDeclaredOnly(member)) return true;
  if (member.type !== "ClassProperty" || member.value) return false;
  const hasType = TYPE_MARKS.some((mark) => member[mark]);
  return decoratorsOf(member).length || emptyFields === "ask" ? hasType : emptyFields === "drop";
}

/** Gives the members that stay in the class as types. */
export function normaliseMembers(site: Site<t.Class>, host: Host, helpers: ClassHelpers): Set<MemberNode> {
  const { body } = site.node;
  const types = new Set<MemberNode>();
  // If the next tool defines a field that stays, it comes before all that we move. So only the first ones can stay.
  const hasBegun = { static: false, instance: false };
  const members: MemberNode[] = [];
  body.body.forEach((member, position) => {
    const isPrivate = "key" in member && (member.key as t.Node).type === "PrivateName";
    const side = member.type === "StaticBlock" || member.static ? "static" : "instance";
    if (isTypeOnly(member, host)) {
      const isDecorated = decoratorsOf(member).length > 0;
      const isDropped = isPrivate || (isField(member) && host.emptyFields !== "ask" && !isDecorated);
      if (isDropped && hasKeyWithEffect(member)) {
        traceOf(member).isKeyOnly = true;
        members.push(member);
      }
      if (isDropped) return;
      if (isDeclaredOnly(member) || isDecorated || !hasBegun[side]) types.add(member);
      members.push(member);
      return;
    }
    hasBegun[side] ||= member.type === "StaticBlock" || (isField(member) && (!isPrivate || usesThis(member, host)));
    if (member.type !== "ClassAccessorProperty" || decoratorsOf(member).length) members.push(member);
    else members.push(...expandAutoAccessor(member, position, helpers));
  });
  body.body = members;
  return types;
}

/** Babel's decorators put a whole class in such a key. */
function hasKeyWithEffect(member: MemberNode): boolean {
  if (isDeclaredOnly(member) || !isField(member) || !("computed" in member && member.computed)) return false;
  let node = unwrap(member.key);
  while (node.type === "MemberExpression" && !node.computed) node = unwrap(node.object);
  return node.type !== "Identifier" && !runsNothing(node);
}

function usesThis(field: t.Node, host: Host): boolean {
  return contains(field, host.visitorKeys, ({ type }) => type === "ThisExpression");
}

/** A private name that no program can write, as it has a space. */
function unwritableName(label: string, position: number): t.PrivateName {
  return { type: "PrivateName", id: b.id(`${label} ${position}`) };
}

/** `accessor x = 1` is a private field with a getter and a setter. */
function expandAutoAccessor(node: t.ClassAccessorProperty, position: number, helpers: ClassHelpers): MemberNode[] {
  const name = constantKey(node);
  const backingField = (): t.PrivateName => unwritableName(name?.replace(/^#/, "") ?? "accessor", position);
  const stored = (): t.MemberExpression => ({
    type: "MemberExpression",
    object: b.self(),
    property: backingField(),
    computed: false,
  });
  const half = (kind: "get" | "set", key: t.Node, params: b.Parameter[], body: t.Statement): MemberNode =>
    ({
      ...b.classMethod(kind, key as t.Expression, { params, body: b.block([body]) }),
      type: key.type === "PrivateName" ? "ClassPrivateMethod" : "ClassMethod",
      computed: node.computed,
      static: node.static,
      loc: node.loc,
    }) as MemberNode;
  const isComputed = name === undefined;
  const value = node.value && named(node.value, name ?? "");
  return [
    inherit({ type: "ClassPrivateProperty", key: backingField(), value, static: node.static }, node),
    half("get", isComputed ? toKey(helpers, node.key as t.Expression) : node.key, [], b.returns(stored())),
    half(
      "set",
      isComputed ? lastKey(helpers) : { ...node.key },
      [b.id("value")],
      b.statement(b.assign(stored(), b.id("value"))),
    ),
  ];
}
