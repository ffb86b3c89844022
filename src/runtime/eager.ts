/** Shorter forms of some parts, which capture their built-ins eagerly: no polyfill can load between them and their class. */
import { storeWith } from "./store.js";

export const eagerStore = /*#__PURE__*/ storeWith(WeakMap);

export const eagerSetPrototypeOf = /*#__PURE__*/ (() => Object.setPrototypeOf)();
