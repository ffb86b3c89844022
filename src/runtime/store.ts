import { defineProperty, setPrototypeOf } from "./builtins.js";
import type { PrivateRecord, StandIn, Storage, Store } from "./types.js";

/**
 * Makes the store for one side of one class evaluation. `members` becomes the prototype of its
 * records: it holds the methods and accessors, and a 0 for each field, or undefined if a record
 * starts without it. Every lowered file carries this function, so it is written to be small.
 */
export const store: (Record: { prototype?: unknown }, members: PrivateRecord, storage?: Storage) => Store =
  /*#__PURE__*/ ((): typeof store => {
    const NativeTypeError = TypeError;
    const NativeWeakMap = WeakMap;
    // Frozen, as any code can make a store of its own and so reach this.
    const methods = Object.freeze(
      setPrototypeOf({ get: NativeWeakMap.prototype.get, set: NativeWeakMap.prototype.set }, null),
    );
    return (Record, members, storage) => {
      const records = (storage || setPrototypeOf(new NativeWeakMap(), methods)) as Store;
      // The prototype of its guards. Most classes never miss, so it waits for the first that does.
      let guards: object;
      Record.prototype = setPrototypeOf(members, null);
      records.of = (object) => records.get(object) || setPrototypeOf({ "@": object }, guards || makeGuards());
      const makeGuards = (): object => {
        guards = {};
        for (const name in members) {
          const open = (guard: StandIn): PrivateRecord => {
            const record = records.get(guard["@"]);
            if (record) return record;
            throw NativeTypeError(`Object has no #${name}`);
          };
          defineProperty(
            guards,
            name,
            setPrototypeOf(
              {
                get(this: StandIn): unknown {
                  return open(this)[name];
                },
                set(this: StandIn, value: unknown): void {
                  open(this)[name] = value;
                },
              },
              null,
            ),
          );
        }
        return guards;
      };
      return records;
    };
  })();
