/** Names the properties of a record. Each is the private name, without its `#` where that is safe, as it is shorter. */
import type { ClassFacts, PrivateName } from "../analyse/facts.js";
import type { Conventions } from "./conventions.js";

/**
 * The properties that core-js's Babel plugin polyfills on any object whose type it does not know. A
 * test compares this with the plugin's own table. In a literal, `__proto__` would also set the prototype.
 */
export const POLYFILLED = new Set(
  `__defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__ __proto__ anchor asIndexedPairs at big bind blink
  bold chunks clamp codePointAt codePoints concat copyWithin demethodize description dotAll drop endsWith entries every
  exec fill filter filterReject finally find findIndex findLast findLastIndex fixed flags flat flatMap fontcolor fontsize
  forEach getFloat16 getUint8Clamped getYear group groupBy groupByToMap groupToMap includes indexOf indexed isWellFormed
  italics join keys lastIndex lastIndexOf lastItem link map match matchAll name padEnd padStart push reduce reduceRight
  repeat replace replaceAll reverse search setFloat16 setUint8Clamped setYear slice sliding small some sort splice split
  startsWith sticky strike sub substr sup take test toArray toAsync toExponential toFixed toGMTString toISOString toJSON
  toPrecision toReversed toSorted toSpliced toString toWellFormed trim trimEnd trimLeft trimRight trimStart unThis
  uniqueBy unshift values windows with`.split(/\s+/),
);

/** Where a record or a stage keeps its object. No private name can be spelled so. */
export const OWNER_KEY = "@";

export function planRecordKeys({ names }: ClassFacts, { sometimesEmpty }: Conventions): Map<PrivateName, string> {
  // An engine's "is not a function" quotes the key.
  const keepsSign = (name: PrivateName): boolean => POLYFILLED.has(name.text) || sometimesEmpty.has(name);
  return new Map(names.map((name) => [name, keepsSign(name) ? `#${name.text}` : name.text]));
}
