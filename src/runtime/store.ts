import { defineProperty, setPrototypeOf } from "./builtins.js";
import type { PrivateRecord, Storage, Store } from "./types.js";

/** Stands in for the record of an object that had none. No private name is a number. */
interface Guard {
  0: unknown;
}

/**
 * Makes the store for one side of one class evaluation. `members` becomes the prototype of its
 * records: it holds the methods and accessors, and a 0 for each field, or undefined if a record
 * starts without it. Every lowered file carries this function, so it is written to be small.
 */
export const store: (Record: { prototype?: unknown }, members: PrivateRecord, storage?: Storage) => Store =
  /*#__PURE__*/ ((): typeof store => {
    const NativeTypeError = TypeError;
    const NativeWeakMap = WeakMap;
    const get = NativeWeakMap.prototype.get;
    const set = NativeWeakMap.prototype.set;
    return (Record, members, storage) => {
      let guards: object;
      Record.prototype = setPrototypeOf(members, null);
      // Stores share no prototype, as any code can make one of its own and so reach that.
      if (!storage) {
        storage = setPrototypeOf(new NativeWeakMap(), null) as Storage;
        storage.get = get;
        storage.set = set;
      }
      (storage as Store).of = (object) =>
        storage.get(object) ||
        setPrototypeOf(
          { 0: object },
          // Most classes never miss, so the prototype of their guards waits for the first that does.
          guards ||
            ((): object => {
              guards = {};
              for (const name in members) {
                const refuse = (): never => {
                  throw NativeTypeError(`Object has no #${name}`);
                };
                defineProperty(
                  guards,
                  name,
                  setPrototypeOf(
                    {
                      get(this: Guard): unknown {
                        return (storage.get(this[0]) || refuse())[name];
                      },
                      set(this: Guard, value: unknown): void {
                        (storage.get(this[0]) || refuse())[name] = value;
                      },
                    },
                    null,
                  ),
                );
              }
              return guards;
            })(),
        );
      return storage as Store;
    };
  })();
