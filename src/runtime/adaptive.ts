import { setPrototypeOf } from "./builtins.js";
import type { Storage } from "./types.js";

const NativeFunction = Function;

/**
 * Storage in one native private field, stamped on any object through a base constructor that returns
 * its argument. Gives nothing, and never tries again, where the engine or a policy refuses the code.
 */
export const adaptive: () => Storage | undefined = /*#__PURE__*/ ((): (() => Storage | undefined) => {
  const source =
    '"use strict";class B extends null{constructor(o){return o}}' +
    "class S extends B{#r;constructor(o,r){super(o);this.#r=r}" +
    'static s={get:o=>(typeof o=="object"?o!==null:typeof o=="function"||o!==void 0&&o==null)&&#r in o?o.#r:void 0,' +
    "set:(o,r)=>{#r in o?o.#r=r:new S(o,r)}}}return S.s//";
  let copies = 0;
  let refused = false;
  return () => {
    if (refused) return void 0;
    try {
      // The number makes each text new: engines share inline caches between copies of the same text.
      return setPrototypeOf(NativeFunction(source + copies++)(), null);
    } catch {
      refused = true;
      return void 0;
    }
  };
})();
