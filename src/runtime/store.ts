import { defineProperty, NativeTypeError, setPrototypeOf } from "./builtins.js";
import type { MakeStore, RecordMap, Store } from "./types.js";

/** Takes the place of the record of an object that had none. No private name is a number. */
interface Guard {
  0: unknown;
}

/** Gives `store`, with the built-ins as they are now. Every lowered file carries this, so it is written to be small. */
export const storeWith = (NativeWeakMap: WeakMapConstructor): MakeStore => {
  const get = NativeWeakMap.prototype.get;
  const set = NativeWeakMap.prototype.set;
  return (Record, members, storage) => {
    let guards: object;
    Record.prototype = setPrototypeOf(members, null);
    // Stores share no prototype, as any code can make one of its own and so reach that.
    if (!storage) {
      storage = setPrototypeOf(new NativeWeakMap(), null) as RecordMap;
      storage.get = get;
      storage.set = set;
    }
    (storage as Store).of = (object) =>
      storage.get(object) ||
      setPrototypeOf(
        { 0: object },
        // Most classes never miss, so the prototype of their guards waits for the first that does.
        // It is kept only once it is whole, since the stack can run out on the way.
        // biome-ignore lint/suspicious/noAssignInExpressions: every file carries these bytes
        (guards =
          guards ||
          ((made: object): object => {
            for (const key in members) {
              const refuse = (): never => {
                throw NativeTypeError(`Object has no ${key < "$" ? "" : "#"}${key}`);
              };
              defineProperty(
                made,
                key,
                setPrototypeOf(
                  {
                    get(this: Guard): unknown {
                      return (storage.get(this[0]) || refuse())[key];
                    },
                    set(this: Guard, value: unknown): void {
                      (storage.get(this[0]) || refuse())[key] = value;
                    },
                  },
                  null,
                ),
              );
            }
            return made;
          })({})),
      );
    return storage as Store;
  };
};

/**
 * Makes the store for one side of one class evaluation. `members` becomes the prototype of its
 * records: it holds the methods and accessors, and a `FieldMark` for each field, or undefined if a record
 * starts without it.
 *
 * An engine with no WeakMap may get a polyfill later, and a store with a storage of its own needs none.
 */
export const store: MakeStore = /*#__PURE__*/ ((): MakeStore => {
  let captured = typeof WeakMap === "function" && storeWith(WeakMap);
  return (Record, members, storage) => {
    if (!captured && !storage) captured = storeWith(WeakMap);
    return (captured || storeWith(Object as unknown as WeakMapConstructor))(Record, members, storage);
  };
})();
