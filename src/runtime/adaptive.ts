import { setPrototypeOf } from "./builtins.js";
import type { Storage } from "./types.js";

const NativeFunction = Function;

/**
 * Storage in one native private field, stamped on any object through a base constructor that returns
 * its argument. Gives nothing, and never tries again, where the engine or a policy refuses the code.
 */
export const adaptive: () => Storage | undefined = /*#__PURE__*/ ((): (() => Storage | undefined) => {
  // The field gets its final value as it is added, and is not tested for first: both are measurably faster.
  const source =
    '"use strict";let v;class B extends null{constructor(o){return o}}' +
    "class S extends B{#r=v;constructor(o){super(o)}static s={" +
    'get:o=>(typeof o=="object"?o!==null:typeof o=="function"||o!==void 0&&o==null)&&#r in o?o.#r:void 0,' +
    "set:(o,r,again)=>{if(again)o.#r=r;else{v=r;new S(o);v=void 0}}}}return S.s//";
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
