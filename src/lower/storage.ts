/** All that the `storage` option changes. Other files ask for a trait, and never compare a storage's name. */
import type * as t from "@babel/types";
import type { Storage } from "../common/options.js";
import * as b from "../tree/build.js";
import type { HelperName } from "./host.js";

/** What an instance store is built from. */
export interface StoreParts {
  /** The constructor and the prototype of its records. */
  record: t.Expression[];
  siteId: t.Expression;
  helper(name: HelperName, ...values: t.Expression[]): t.Expression;
}

export interface StorageTraits {
  buildStore(parts: StoreParts): t.Expression;
  /** Each store has a WeakMap from its start, so the helpers need not wait for a polyfill. */
  storesNeedWeakMap: boolean;
  /** Each public field of an instance gets a function of its own to define it. */
  hasDefiners: boolean;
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
  renames: false,
};

export const STORAGES: Record<Storage, StorageTraits> = {
  weakmap,
  adaptive: {
    ...weakmap,
    buildStore: (parts) => parts.helper("adapt", weakmap.buildStore(parts), parts.siteId),
    hasDefiners: true,
  },
  symbol: {
    ...weakmap,
    buildStore: ({ helper, record }) => {
      const read = b.arrow([b.id("object"), b.id("key")], b.index(b.id("object"), b.id("key")));
      return helper("store", ...record, helper("symbol", read));
    },
    storesNeedWeakMap: false,
  },
  property: { ...weakmap, renames: true },
};

/** What a class gets if it must not be renamed. */
export const EXACT_STORAGE: Storage = "weakmap";

/** The storage that Babel's assumptions select, if they give up hard privacy. */
export function assumedStorage(assumes: (name: string) => boolean | undefined): Storage | undefined {
  return assumes("privateFieldsAsSymbols") || assumes("privateFieldsAsProperties") ? "symbol" : undefined;
}
