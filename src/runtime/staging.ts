import {
  asWritten,
  call,
  defineProperty,
  describe,
  fail,
  getPrototypeOf,
  hasOwn,
  NativeTypeError,
  setPrototypeOf,
} from "./builtins.js";
import type { Constructor, FieldMark, PrivateRecord, Store } from "./types.js";

const NativeObject = Object;

/** What the store holds while fields are still being added to the record in its `"@record"`. */
interface Stage extends PrivateRecord {
  "@": object;
  "@record": PrivateRecord;
}

interface StagingStore extends Store {
  Stage?: Constructor<[object, PrivateRecord], Stage>;
}

/** Gives a record to an object that may have one already, as a parent constructor can return any object. */
export const add = (store: Store, object: object, record: PrivateRecord): void => {
  if (store.get(object))
    for (const name in record) if (name !== "@") throw NativeTypeError(`Object already has ${asWritten(name)}`);
  store.set(object, record);
};

const stageType = (members: PrivateRecord): Constructor<[object, PrivateRecord], Stage> => {
  const Stage = function (this: Stage, object: object, record: PrivateRecord): void {
    this["@"] = object;
    this["@record"] = record;
  } as unknown as Constructor<[object, PrivateRecord], Stage>;
  // Methods and accessors are inherited, so they run on the stage and their uses of fields are checked too.
  setPrototypeOf(Stage.prototype, members);
  const check = (name: string): void => {
    const open = (stage: Stage): PrivateRecord =>
      call(hasOwn, stage["@record"], name) ? stage["@record"] : fail(`${asWritten(name)} is not initialised`);
    const accessors = {
      get(this: Stage): unknown {
        return open(this)[name];
      },
      set(this: Stage, value: unknown): void {
        open(this)[name] = value;
      },
    };
    defineProperty(Stage.prototype, name, setPrototypeOf(accessors, null));
  };
  // Only marks are ever inherited.
  for (const name in members)
    if (setPrototypeOf(describe(members, name) || { value: 0 }, null).value === (0 satisfies FieldMark)) check(name);
  return Stage;
};

/** Publishes an unfinished record. Each field comes to exist when it is first assigned on the record itself. */
export const stage = (store: StagingStore, object: object, record: PrivateRecord): void => {
  store.Stage ||= stageType(getPrototypeOf(record));
  if (store.get(object)) add(store, object, record);
  store.set(object, new store.Stage(object, record));
};

/** `#name in object`. `staged` marks a field of a class that publishes unfinished records. */
export const has = (store: Store, object: unknown, name: string, staged?: boolean): boolean => {
  const record = store.get(object);
  if (record) return !staged || (call(hasOwn, record["@record"] || record, name) as boolean);
  if (NativeObject(object) !== object) fail(`Cannot search a primitive for ${asWritten(name)}`);
  return false;
};
