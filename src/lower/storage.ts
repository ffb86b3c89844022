/** All that the `storage` option changes. Other files ask for a trait, and never compare a storage's name. */
import type * as t from "@babel/types";
import type { Storage } from "../common/options.js";
import * as b from "../tree/build.js";
import type { HelperName } from "./host.js";

/** What an instance store is built from. */
export interface StoreParts {
  /** The constructor and the prototype of its records. */
  record: t.Expression[];
  /** With `setsFieldsApart`, that constructor again and the marks of the fields. */
  fields: t.Expression[];
  siteId: t.Expression;
  helper(name: HelperName, ...values: t.Expression[]): t.Expression;
}

export interface StorageTraits {
  buildStore(parts: StoreParts): t.Expression;
  /** Each store has a WeakMap from its start, so the helpers need not wait for a polyfill. */
  storesNeedWeakMap: boolean;
  /** Each public field of an instance gets a function of its own to define it. */
  hasDefiners: boolean;
  /** The marks of the fields are not among the other members, where a deep copy would take them for values. */
  setsFieldsApart: boolean;
  /** A proxy can wrap a record. If a parent constructor returns one, later code must get the record through it. */
  showsRecords: boolean;
  /**
   * Private members become ordinary properties, and only a class that falls back has a store. Logs then show its
   * secrets, so no class may get such a storage by a guess.
   */
  renames: boolean;
}

const weakmap: StorageTraits = {
  buildStore: ({ helper, record }) => helper("store", ...record),
  storesNeedWeakMap: true,
  hasDefiners: false,
  setsFieldsApart: false,
  showsRecords: false,
  renames: false,
};

/** `(object, key) => (object = object[key]) === void 0 || object["@key"] === key ? object : void 0`, for `symbol`. */
function readBySymbol(): t.Expression {
  const [object, key] = [(): t.Identifier => b.id("object"), (): t.Identifier => b.id("key")];
  const isAbsent = b.equals(b.assign(object(), b.index(object(), key())), b.nothing());
  const isRecord = b.equals(b.member(object(), "@key"), key());
  return b.arrow([object(), key()], b.conditional(b.or(isAbsent, isRecord), object(), b.nothing()));
}

export const STORAGES: Record<Storage, StorageTraits> = {
  weakmap,
  adaptive: {
    ...weakmap,
    buildStore: (parts) => parts.helper("adapt", weakmap.buildStore(parts), parts.siteId),
    hasDefiners: true,
  },
  symbol: {
    ...weakmap,
    buildStore: ({ helper, record, fields }) => helper("store", ...record, helper("symbol", readBySymbol(), ...fields)),
    storesNeedWeakMap: false,
    setsFieldsApart: true,
    showsRecords: true,
  },
  property: { ...weakmap, renames: true },
};

/** What a class gets if it must not be renamed. */
export const EXACT_STORAGE: Storage = "weakmap";

/** The storage that Babel's assumptions select, if they give up hard privacy. */
export function assumedStorage(assumes: (name: string) => boolean | undefined): Storage | undefined {
  return assumes("privateFieldsAsSymbols") || assumes("privateFieldsAsProperties") ? "symbol" : undefined;
}
