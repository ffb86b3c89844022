import { setPrototypeOf } from "./builtins.js";
import type { PrivateRecord, Storage } from "./types.js";

/** Storage for static members: only the class itself has a record, so a lookup is one comparison. */
export const single = (): Storage => {
  let owner: unknown;
  let held: PrivateRecord | undefined;
  const storage: Storage = {
    get: (object) => (object === owner ? held : void 0),
    set: (object, record) => {
      owner = object;
      held = record;
    },
  };
  return setPrototypeOf(storage, null);
};
