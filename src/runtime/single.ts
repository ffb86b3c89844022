import { setPrototypeOf } from "./builtins.js";
import type { PrivateRecord, RecordMap } from "./types.js";

/** Storage for static members: only the class itself has a record, so a lookup is one comparison. */
export const single = (): RecordMap => {
  let owner: unknown;
  let held: PrivateRecord | undefined;
  const storage: RecordMap = {
    get: (object) => (object === owner ? held : void 0),
    set: (object, record) => {
      owner = object;
      held = record;
    },
  };
  return setPrototypeOf(storage, null);
};
