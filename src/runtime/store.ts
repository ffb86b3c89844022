import { defineProperty, setPrototypeOf } from "./builtins.js";
import type { Constructor, PrivateRecord, StandIn, Storage, Store } from "./types.js";

const NativeTypeError = TypeError;
const NativeWeakMap = WeakMap;

export const fail = (message: string): never => {
  throw NativeTypeError(message);
};

/** A WeakMap that keeps its own methods, whatever happens to `WeakMap.prototype`. */
export const weak: () => Storage = /*#__PURE__*/ ((): (() => Storage) => {
  const get = NativeWeakMap.prototype.get;
  const set = NativeWeakMap.prototype.set;
  return () => {
    const map: Storage = setPrototypeOf(new NativeWeakMap(), null);
    map.get = get;
    map.set = set;
    return map;
  };
})();

/**
 * Makes the store for one side of one class evaluation. `members` becomes the prototype of its
 * records: it holds the methods and accessors, and a 0 for each field.
 */
export const store = (Record: { prototype: unknown }, members: PrivateRecord, storage?: Storage): Store => {
  const records = (storage || weak()) as Store;
  const Guard = function (this: StandIn, object: unknown): void {
    this["@"] = object;
  } as unknown as Constructor<[unknown], StandIn>;
  setPrototypeOf(Guard.prototype, null);
  Record.prototype = setPrototypeOf(members, null);
  const guard = (name: string): void => {
    const open = (standIn: StandIn): PrivateRecord =>
      records.get(standIn["@"]) || fail(`Object has no private member #${name}`);
    const accessors = {
      get(this: StandIn): unknown {
        return open(this)[name];
      },
      set(this: StandIn, value: unknown): void {
        open(this)[name] = value;
      },
    };
    defineProperty(Guard.prototype, name, setPrototypeOf(accessors, null));
  };
  for (const name in members) guard(name);
  records.of = (object) => records.get(object) || new Guard(object);
  return records;
};
