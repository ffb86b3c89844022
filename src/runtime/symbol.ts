import { call, defineProperty, hasOwn, setPrototypeOf } from "./builtins.js";
import { store } from "./store.js";
import type { PrivateRecord, Storage } from "./types.js";

// The runtime must load on engines that have no symbols, as long as this storage is not used.
const NativeSymbol = (typeof Symbol === "function" && Symbol) as SymbolConstructor;

/**
 * Soft-private storage under one non-enumerable symbol. Each class brings its own `read`,
 * `(object, key) => object[key]`, so that no two classes share an inline cache.
 */
export const symbol = (read: (object: unknown, key: symbol) => PrivateRecord | undefined): Storage => {
  const key = NativeSymbol("private");
  // For objects that take no new property, such as one that a parent constructor froze.
  const closed = store(setPrototypeOf({}, null), {});
  const storage: Storage = {
    get: (object) => (object === null || object === void 0 ? void 0 : read(object, key) || closed.get(object)),
    set: (object, record) => {
      try {
        // Each attribute that is spelled out makes this call slower.
        const descriptor = { value: record, writable: true };
        const isTainted = "get" in descriptor || "set" in descriptor || "enumerable" in descriptor;
        defineProperty(object, key, isTainted ? setPrototypeOf(descriptor, null) : descriptor);
      } catch {
        // An object frozen while it was staged keeps its stage, which goes on working.
        if (!call(hasOwn, object, key)) closed.set(object, record);
      }
    },
  };
  return setPrototypeOf(storage, null);
};
