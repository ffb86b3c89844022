/** Reduces a class's members to those of plain JavaScript, plus the types that the host wants kept. */
import type * as t from "@babel/types";
import * as b from "../tree/build.js";
import { named } from "../tree/naming.js";
import { constantKey, isField } from "../tree/shapes.js";
import { inherit, type Site } from "../tree/site.js";
import type { Host } from "./host.js";

type Member = t.ClassBody["body"][number];

const TYPE_MARKS = [
  "typeAnnotation",
  "accessibility",
  "definite",
  "optional",
  "readonly",
  "override",
  "variance",
] as const;

export function isTypeOnly(member: Member, host: Host): boolean {
  if (member.type === "TSDeclareMethod" || member.type === "TSIndexSignature") return true;
  if (!isField(member) || member.type === "ClassPrivateProperty") return false;
  if (member.declare || member.abstract) return true;
  if (member.type === "ClassAccessorProperty" || member.value || host.typeOnlyFields === "define") return false;
  return TYPE_MARKS.some((mark) => member[mark]);
}

export function normaliseMembers(site: Site<t.Class>, host: Host): void {
  const { body } = site.node;
  body.body = body.body.flatMap((member, position): Member[] => {
    if (isTypeOnly(member, host)) {
      const isPrivate = "key" in member && (member.key as t.Node).type === "PrivateName";
      return isPrivate || (isField(member) && host.typeOnlyFields !== "keep") ? [] : [member];
    }
    if (member.type !== "ClassAccessorProperty" || member.decorators?.length) return [member];
    return expandAutoAccessor(member, position, () => host.helper("key", site));
  });
}

/** `accessor x = 1` is a private field with a getter and a setter. */
function expandAutoAccessor(node: t.ClassAccessorProperty, position: number, keyHelper: () => t.Expression): Member[] {
  const name = constantKey(node);
  // The space keeps this apart from every name that a program can write.
  const slot = (): t.PrivateName => ({
    type: "PrivateName",
    id: b.id(`${name?.replace(/^#/, "") ?? "accessor"} ${position}`),
  });
  const stored = (): t.MemberExpression => ({
    type: "MemberExpression",
    object: b.self(),
    property: slot(),
    computed: false,
  });
  const half = (kind: "get" | "set", key: t.Node, params: b.Parameter[], body: t.Statement): Member =>
    ({
      ...b.classMethod(kind, key as t.Expression, { params, body: b.block([body]) }),
      type: key.type === "PrivateName" ? "ClassPrivateMethod" : "ClassMethod",
      computed: node.computed,
      static: node.static,
      loc: node.loc,
    }) as Member;
  const isComputed = name === undefined;
  const value = node.value && named(node.value, name ?? "");
  return [
    inherit({ type: "ClassPrivateProperty", key: slot(), value, static: node.static }, node),
    half("get", isComputed ? b.call(keyHelper(), node.key as t.Expression) : node.key, [], b.returns(stored())),
    half(
      "set",
      isComputed ? b.call(keyHelper()) : { ...node.key },
      [b.id("value")],
      b.statement(b.assign(stored(), b.id("value"))),
    ),
  ];
}
