import { defineProperty, setPrototypeOf } from "./builtins.js";
import type { LookUp, RecordMap } from "./types.js";

export interface QuickRecordMap extends RecordMap {
  /** Makes a lookup that is fast on a hit, and leaves all else to the general one. */
  shortcut(general: LookUp): LookUp;
}

/**
 * Has a storage put its shortcut in front of the lookup that the store assigns to it. A setter does
 * that here, so that files with the default storage carry no code for it.
 */
export const withShortcut: (storage: QuickRecordMap) => RecordMap = /*#__PURE__*/ ((): typeof withShortcut => {
  const installer = {
    set of(general: LookUp) {
      const value = (this as unknown as QuickRecordMap).shortcut(general);
      defineProperty(this, "of", setPrototypeOf({ value, writable: true }, null));
    },
  };
  // Frozen, as any code can make a storage of its own and so reach this.
  Object.freeze(setPrototypeOf(installer, null));
  return (storage) => setPrototypeOf(storage, installer);
})();
