// Code that uses the engine's own class fields, where it has them. A base constructor that returns
// its argument lets a class put a field on any object.
import { setPrototypeOf } from "./builtins.js";
import { define } from "./define.js";
import type { Storage } from "./types.js";

/** Runs a new copy of some code. Gives nothing, and never tries again, once the engine or a policy has refused. */
const compile: (source: string) => unknown = /*#__PURE__*/ ((): typeof compile => {
  const NativeFunction = Function;
  const prelude = '"use strict";let v;class B extends null{constructor(o){return o}}';
  let copies = 0;
  let refused = false;
  return (source) => {
    if (refused) return void 0;
    try {
      // The number makes each text new: engines share inline caches between copies of the same text.
      return NativeFunction(`${prelude}${source}//${copies++}`)();
    } catch {
      refused = true;
      return void 0;
    }
  };
})();

/** Storage in one native private field, if the engine allows it. */
export const adaptive = (): Storage | undefined => {
  // The field gets its final value as it is added, and is not tested for first: both are measurably faster.
  const storage = compile(
    "class S extends B{#r=v;constructor(o){super(o)}static s={" +
      'get:o=>(typeof o=="object"?o!==null:typeof o=="function"||o!==void 0&&o==null)&&#r in o?o.#r:void 0,' +
      "set:(o,r,again)=>{if(again)o.#r=r;else{v=r;new S(o);v=void 0}}}}return S.s",
  );
  return storage && setPrototypeOf(storage, null);
};

/** A `define` for one key, as fast as a native public field if the engine allows it. */
export const definer = (): typeof define =>
  (compile(
    "let S;return(o,k,x)=>{S=S||class extends B{[k]=v;constructor(o){super(o)}};v=x;try{new S(o)}finally{v=void 0}}",
  ) as typeof define | undefined) || define;
