import { call, defineProperty, getPrototypeOf, hasOwn, setPrototypeOf } from "./builtins.js";
import { withShortcut } from "./shortcut.js";
import { store } from "./store.js";
import type { LookUp, PrivateRecord, RecordMap, Store } from "./types.js";

type SymbolKeyed = Record<symbol, PrivateRecord | undefined>;

// On an engine with no symbols, the key is a string.
const NativeSymbol = (typeof Symbol === "function" && Symbol) as SymbolConstructor;
const DRAFTABLE = /*#__PURE__*/ (() => NativeSymbol?.for?.("immer-draftable"))();

/**
 * Soft-private storage under one non-enumerable symbol. A record inherits that symbol as its `"@key"`, which tells it
 * from the answer of a proxy that answers every key.
 *
 * Each class brings its own `read`, which gives an object's record if it has one, so that no two classes share
 * an inline cache. It keeps the marks of its `fields` apart from its other members, to go one level above them: a deep
 * copy passes over each key that a record's own prototype has. Older output has neither the test nor the last two arguments.
 */
export const symbol = (
  read: (object: unknown, key: symbol) => PrivateRecord | undefined,
  Record?: { prototype: object },
  fields?: object,
): RecordMap => {
  const key = NativeSymbol ? NativeSymbol("private") : (`#private ${Math.random()}` as unknown as symbol);
  // For objects that take no new property, such as one that a parent constructor froze, or that answer every key.
  // Only they need a WeakMap.
  let closed: RecordMap | undefined;
  let isMarked = false;
  let wasMisled = false;
  /** Gives `false` for an answer that is no record. It does not use `read`, whose inline cache should see no object that is still being made. */
  const ask = (object: unknown): PrivateRecord | undefined | false => {
    try {
      const answer = (object as SymbolKeyed)[key];
      if (answer === void 0 || answer["@key"] === key) return answer;
    } catch {
      // A proxy may refuse a key that it does not know.
    }
    wasMisled = true;
    return false;
  };
  const mark = (record: PrivateRecord): void => {
    let members = record;
    for (let above = record; above && above !== fields; above = getPrototypeOf(above)) members = above;
    // The loop gives the name that a mangler of properties has left.
    for (const name in { "@key": 0 }) {
      defineProperty(members, name, setPrototypeOf({ value: key }, null));
      break;
    }
    // Immer then copies a record before it changes it, as it does the object around it.
    if (DRAFTABLE) (members as unknown as Record<symbol, boolean>)[DRAFTABLE] = true;
    isMarked = true;
  };
  let lookUp: LookUp;
  const storage = withShortcut({
    get: (object) => (object === null || object === void 0 ? void 0 : closed?.get(object) || ask(object) || void 0),
    set: (object, record, again) => {
      if (!isMarked) mark(record);
      if (!closed?.get(object) && !(wasMisled && ask(object) === false)) {
        try {
          if (again) {
            (object as SymbolKeyed)[key] = record;
            return;
          }
          // Each attribute that is spelled out makes this call slower. MobX redefines every key of an object.
          const descriptor = { value: record, writable: true, configurable: true };
          const isTainted = "get" in descriptor || "set" in descriptor || "enumerable" in descriptor;
          defineProperty(object, key, isTainted ? setPrototypeOf(descriptor, null) : descriptor);
          return;
        } catch {
          // An object frozen while it was staged keeps its stage, which goes on working.
          if (call(hasOwn, object, key)) return;
        }
      }
      closed ||= store(setPrototypeOf({}, null), {});
      // The shortcut would ask such an object first.
      (storage as Store).of = lookUp;
      closed.set(object, record);
    },
    shortcut: (general) => {
      lookUp = general;
      if (Record) setPrototypeOf(Record.prototype, setPrototypeOf(fields, null));
      return (object) => {
        if (object !== null && object !== void 0) {
          const record = read(object, key);
          if (record !== void 0) return record;
        }
        return general(object);
      };
    },
  });
  return storage;
};
