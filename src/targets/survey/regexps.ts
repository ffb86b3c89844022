/** The features of a regular expression, which the parser keeps only as text. */
import type * as t from "@babel/types";
import { RegExpValidator } from "@eslint-community/regexpp";
import { isFunctionCode, unwrap } from "../../tree/shapes.js";
import { above, parentOf, type Site } from "../../tree/site.js";
import type { FeatureId } from "../features.js";

const FLAGS: Record<string, FeatureId | undefined> = {
  y: "regexp-sticky-flag",
  u: "regexp-unicode-flag",
  s: "regexp-dotall-flag",
  d: "regexp-indices-flag",
  v: "regexp-sets-flag",
};

/** What the validator has met in the pattern that it is reading. */
const met = { features: new Set<FeatureId>(), names: new Set<string>() };

const validator = new RegExpValidator({
  // A pattern with a named group is read twice.
  onPatternEnter() {
    met.features.clear();
    met.names.clear();
  },
  onCapturingGroupEnter(_start, name) {
    if (name === null) return;
    met.features.add(met.names.has(name) ? "regexp-duplicate-named-group" : "regexp-named-group");
    met.names.add(name);
  },
  onLookaroundAssertionEnter(_start, kind) {
    if (kind === "lookbehind") met.features.add("regexp-lookbehind");
  },
  onUnicodePropertyCharacterSet: () => met.features.add("regexp-property-escape"),
  onModifiersEnter: () => met.features.add("regexp-modifier"),
});

export function featuresOfRegExp(pattern: string, flags: string): FeatureId[] {
  const ofFlags = [...flags].flatMap((flag) => FLAGS[flag] ?? []);
  try {
    validator.validatePattern(pattern, 0, pattern.length, {
      unicode: flags.includes("u"),
      unicodeSets: flags.includes("v"),
    });
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return [...ofFlags, "invalid-regexp"];
  }
  return [...ofFlags, ...met.features];
}

/** The features of what a call of `RegExp` is given, as far as that is written out. */
export function featuresOfRegExpCall(site: Site<t.CallExpression | t.NewExpression>): FeatureId[] {
  const [pattern, flags] = site.node.arguments.map(unwrap);
  if (!pattern || isProbe(site)) return [];
  // A literal is a use of its own.
  const features = featuresOfRegExp(
    pattern.type === "RegExpLiteral" ? "" : textOf(pattern),
    flags ? textOf(flags) : "",
  );
  // That would fail alike in every engine, and with a part unknown it may be no mistake.
  return features.filter((feature) => feature !== "invalid-regexp");
}

/** A part that is known only at run time is taken to be plain, so `"(?<=" + word + ")"` is a lookbehind. */
const UNKNOWN_PART = "_";

function textOf(expression: t.Node): string {
  let node = unwrap(expression);
  let rest = "";
  for (; node.type === "BinaryExpression" && node.operator === "+"; node = unwrap(node.left))
    rest = textOf(node.right) + rest;
  if (node.type === "StringLiteral") return node.value + rest;
  if (node.type === "TemplateLiteral") return node.quasis.map(({ value }) => value.cooked).join(UNKNOWN_PART) + rest;
  if (node.type === "TaggedTemplateExpression" && isMember(node.tag, "String", "raw"))
    return node.quasi.quasis.map(({ value }) => value.raw).join(UNKNOWN_PART) + rest;
  // Lowered to ES5, a template is `"a".concat(b, "c")`.
  if (node.type === "CallExpression" && isMember(node.callee, undefined, "concat"))
    return [node.callee.object, ...node.arguments].map(textOf).join("") + rest;
  return UNKNOWN_PART + rest;
}

function isMember(node: t.Node, object: string | undefined, property: string): node is t.MemberExpression {
  if (node.type !== "MemberExpression" || node.computed) return false;
  return (
    (node.property as t.Identifier).name === property && (!object || (node.object as t.Identifier).name === object)
  );
}

/** A call whose error is caught asks whether the engine has the feature. */
function isProbe(site: Site): boolean {
  for (let at = site; at.parent && !isFunctionCode(at); at = above(at)) {
    const { node } = parentOf(at);
    if (at.key === "block" && node.type === "TryStatement" && node.handler) return true;
  }
  return false;
}
