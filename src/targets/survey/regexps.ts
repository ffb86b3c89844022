/** The features of a regular expression, which the parser keeps only as text. */
import type * as t from "@babel/types";
import { RegExpValidator } from "@eslint-community/regexpp";
import { isFunctionCode, unwrap } from "../../tree/shapes.js";
import { above, parentOf, type Site } from "../../tree/site.js";
import type { FeatureId } from "../features.js";
import { textOf } from "./texts.js";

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
  // The validator may throw before it enters the pattern.
  met.features.clear();
  try {
    validator.validatePattern(pattern, 0, pattern.length, {
      unicode: flags.includes("u"),
      unicodeSets: flags.includes("v"),
    });
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    met.features.add("invalid-regexp");
  }
  return [...ofFlags, ...met.features];
}

/** The features of what a call of `RegExp` is given, as far as that is written out. */
export function featuresOfRegExpCall(site: Site<t.CallExpression | t.NewExpression>): FeatureId[] {
  const [pattern, flags] = site.node.arguments.map(unwrap);
  if (!pattern || isProbe(site)) return [];
  // A literal is a use of its own.
  const features = featuresOfRegExp(
    pattern.type === "RegExpLiteral" ? "" : textOf(pattern, site),
    flags ? textOf(flags, site) : "",
  );
  // That would fail alike in every engine, and with a part unknown it may be no mistake.
  return features.filter((feature) => feature !== "invalid-regexp");
}

/** A call whose error is caught asks whether the engine has the feature. */
function isProbe(site: Site): boolean {
  for (let at = site; at.parent && !isFunctionCode(at); at = above(at)) {
    const { node } = parentOf(at);
    if (at.key === "block" && node.type === "TryStatement" && node.handler) return true;
  }
  return false;
}
