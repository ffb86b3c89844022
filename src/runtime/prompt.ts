/** Shorter forms of some parts, for inline helpers whose class comes right after them and needs a WeakMap. */
import { storeWith } from "./store.js";

export const promptStore = /*#__PURE__*/ storeWith(WeakMap);

export const promptSetPrototypeOf = Object.setPrototypeOf;
