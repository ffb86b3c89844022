import { call, defineProperty, getPrototypeOf, hasOwn, setPrototypeOf } from "./builtins.js";
import { withShortcut } from "./shortcut.js";
import { store } from "./store.js";
import type { PrivateRecord, RecordMap } from "./types.js";

type SymbolKeyed = Record<symbol, PrivateRecord | undefined>;

// On an engine with no symbols, the key is a string.
const NativeSymbol = (typeof Symbol === "function" && Symbol) as SymbolConstructor;
const DRAFTABLE = /*#__PURE__*/ (() => NativeSymbol?.for?.("immer-draftable"))();

/**
 * Soft-private storage under one non-enumerable symbol. Each class brings its own `read`,
 * `(object, key) => object[key]`, so that no two classes share an inline cache.
 */
export const symbol = (read: (object: unknown, key: symbol) => PrivateRecord | undefined): RecordMap => {
  const key = NativeSymbol ? NativeSymbol("private") : (`#private ${Math.random()}` as unknown as symbol);
  // For objects that take no new property, such as one that a parent constructor froze. Only they need a WeakMap.
  let closed: RecordMap | undefined;
  let isMarked = false;
  return withShortcut({
    // This does not use `read`, whose inline cache should see no object that is still being made.
    get: (object) =>
      object === null || object === void 0 ? void 0 : (object as SymbolKeyed)[key] || closed?.get(object),
    set: (object, record, again) => {
      if (!isMarked && DRAFTABLE) {
        let members = record;
        for (let above = getPrototypeOf(record); above; above = getPrototypeOf(above)) members = above;
        // Immer then copies a record before it changes it, as it does the object around it.
        (members as unknown as Record<symbol, boolean>)[DRAFTABLE] = true;
        isMarked = true;
      }
      try {
        if (again && !closed?.get(object)) {
          (object as SymbolKeyed)[key] = record;
          return;
        }
        // Each attribute that is spelled out makes this call slower.
        const descriptor = { value: record, writable: true };
        const isTainted = "get" in descriptor || "set" in descriptor || "enumerable" in descriptor;
        defineProperty(object, key, isTainted ? setPrototypeOf(descriptor, null) : descriptor);
      } catch {
        // An object frozen while it was staged keeps its stage, which goes on working.
        if (call(hasOwn, object, key)) return;
        closed ||= store(setPrototypeOf({}, null), {});
        closed.set(object, record);
      }
    },
    shortcut: (general) => (object) => {
      if (object !== null && object !== void 0) {
        const record = read(object, key);
        if (record !== void 0) return record;
      }
      return general(object);
    },
  });
};
