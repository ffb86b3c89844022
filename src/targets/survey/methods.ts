/** Tells from a call such as `list.at(-1)` which built-in method it means, if that leaves little doubt. */
import type * as t from "@babel/types";
import { constantKey, isFunction, unwrap } from "../../tree/shapes.js";

export type Call = t.CallExpression | t.OptionalCallExpression;
export type MemberAccess = t.MemberExpression | t.OptionalMemberExpression;

/**
 * Names that few other objects have, with the fewest and most arguments that the built-in takes. A library's function
 * of the same name has the subject as one more, as in `_.at(object, path)`.
 */
// biome-ignore format: a table
const DISTINCTIVE = new Map(Object.entries<[number, number]>({
  at: [1, 1], flat: [0, 1], flatMap: [1, 1], findIndex: [1, 1], findLast: [1, 1], findLastIndex: [1, 1],
  includes: [1, 1], copyWithin: [2, 3], toReversed: [0, 0], toSorted: [0, 1], toSpliced: [1, Infinity],
  codePointAt: [0, 1], startsWith: [1, 1], endsWith: [1, 1], padStart: [1, 2], padEnd: [1, 2], trimStart: [0, 0],
  trimEnd: [0, 0], matchAll: [1, 1], replaceAll: [2, 2], isWellFormed: [0, 0], toWellFormed: [0, 0], finally: [1, 1],
  isSubsetOf: [1, 1], isSupersetOf: [1, 1], isDisjointFrom: [1, 1], symmetricDifference: [1, 1], getOrInsert: [2, 2],
  getOrInsertComputed: [2, 2], transferToFixedLength: [0, 1], getBigInt64: [1, 2], getBigUint64: [1, 2],
  setBigInt64: [2, 3], setBigUint64: [2, 3], getFloat16: [1, 2], setFloat16: [2, 3], setFromBase64: [1, 2],
  setFromHex: [1, 1], toTemporalInstant: [0, 0],
}));

export function isDistinctive(name: string, { arguments: values }: Call): boolean {
  const [fewest = Infinity, most = 0] = DISTINCTIVE.get(name) ?? [];
  // A path or a time is no index.
  if (name === "at" && values[0] && (values[0].type === "StringLiteral" || isFunction(values[0]))) return false;
  return values.length >= fewest && values.length <= most;
}

export function propertyOf({ property, computed }: MemberAccess): string | undefined {
  return constantKey({ key: property, computed });
}

/** The name of the class that an expression plainly makes an instance of. */
export function classOf(expression: t.Node): string | undefined {
  const node = unwrap(expression);
  switch (node.type) {
    case "ArrayExpression":
      return "Array";
    case "StringLiteral":
    case "TemplateLiteral":
      return "String";
    case "NewExpression":
      return node.callee.type === "Identifier" ? node.callee.name : undefined;
    case "CallExpression": {
      const method = node.callee.type === "MemberExpression" && propertyOf(node.callee);
      // Not `keys()`, which gives an array on webpack's contexts.
      if ((method === "values" || method === "entries") && !node.arguments.length) return "Iterator";
      return undefined;
    }
    default:
      return undefined;
  }
}
