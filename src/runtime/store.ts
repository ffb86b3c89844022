import { defineProperty, NativeTypeError, setPrototypeOf } from "./builtins.js";
import type { Constructor, PrivateRecord, StandIn, Storage, Store } from "./types.js";

/**
 * Makes the store for one side of one class evaluation. `members` becomes the prototype of its
 * records: it holds the methods and accessors, and a 0 for each field, or undefined if a record
 * starts without it. Every lowered file carries this function, so it is written to be small.
 */
export const store: (Record: { prototype?: unknown }, members: PrivateRecord, storage?: Storage) => Store =
  /*#__PURE__*/ ((): typeof store => {
    const NativeWeakMap = WeakMap;
    // Frozen, as any code can make a store of its own and so reach this.
    const methods = Object.freeze(
      setPrototypeOf({ get: NativeWeakMap.prototype.get, set: NativeWeakMap.prototype.set }, null),
    );
    return (Record, members, storage) => {
      const records: Store = storage || setPrototypeOf(new NativeWeakMap(), methods);
      function Guard(this: StandIn, object: unknown): void {
        this["@"] = object;
      }
      function open(guard: StandIn, name: string): PrivateRecord {
        const record = records.get(guard["@"]);
        if (record) return record;
        throw NativeTypeError(`Object has no #${name}`);
      }
      function forward(name: string): void {
        defineProperty(
          Guard.prototype,
          name,
          setPrototypeOf(
            {
              get(this: StandIn): unknown {
                return open(this, name)[name];
              },
              set(this: StandIn, value: unknown): void {
                open(this, name)[name] = value;
              },
            },
            null,
          ),
        );
      }
      setPrototypeOf(Guard.prototype, null);
      Record.prototype = setPrototypeOf(members, null);
      for (const name in members) forward(name);
      records.of = (object) => records.get(object) || new (Guard as unknown as Constructor<[unknown], StandIn>)(object);
      return records;
    };
  })();
