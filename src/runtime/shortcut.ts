import { defineProperty, setPrototypeOf } from "./builtins.js";
import type { LookUp, Storage } from "./types.js";

export interface QuickStorage extends Storage {
  /** Makes a lookup that is fast on a hit, and leaves all else to the general one. */
  shortcut(general: LookUp): LookUp;
}

/**
 * Has a storage put its shortcut in front of the lookup that the store assigns to it. A setter does
 * that here, so that files with the default storage carry no code for it.
 */
export const withShortcut: (storage: QuickStorage) => Storage = /*#__PURE__*/ ((): typeof withShortcut => {
  const installer = {
    set of(general: LookUp) {
      const value = (this as unknown as QuickStorage).shortcut(general);
      defineProperty(this, "of", setPrototypeOf({ value, writable: true }, null));
    },
  };
  // Frozen, as any code can make a storage of its own and so reach this.
  Object.freeze(setPrototypeOf(installer, null));
  return (storage) => setPrototypeOf(storage, installer);
})();
