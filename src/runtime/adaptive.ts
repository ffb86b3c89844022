// Code that uses the engine's own class fields, where it has them. A base constructor that returns
// its argument lets a class put a field on any object.
import { setPrototypeOf } from "./builtins.js";
import { define } from "./define.js";
import { type QuickStorage, withShortcut } from "./shortcut.js";
import type { Storage } from "./types.js";

/**
 * Runs some code. Engines share inline caches between copies of the same text, so each `place` in
 * the program has a text of its own, which is compiled once. Gives nothing, and never tries again,
 * once the engine or a policy has refused.
 */
const compile: <Result>(source: string, place?: number) => Result | undefined = /*#__PURE__*/ ((): typeof compile => {
  const NativeFunction = Function;
  const prelude = '"use strict";let v;class B extends null{constructor(o){return o}}';
  const compiled = setPrototypeOf({}, null);
  let unplaced = 0;
  let refused = false;
  return (source, place) => {
    if (refused) return void 0;
    const text = `${prelude}${source}//${place || --unplaced}`;
    try {
      const run = compiled[text] || NativeFunction(text);
      if (place) compiled[text] = run;
      return run();
    } catch {
      refused = true;
      return void 0;
    }
  };
})();

/** Storage in one native private field, if the engine allows it. */
export const adaptive = (place?: number): Storage | undefined => {
  const storage = compile<QuickStorage>(
    "class S extends B{#r=v;constructor(o){super(o)}static s={" +
      'get:o=>(typeof o=="object"?o!==null:typeof o=="function"||o!==void 0&&o==null)&&#r in o?o.#r:void 0,' +
      // The field gets its final value as it is added, so that the engine can treat it as a constant.
      "set:(o,r,again)=>{if(again)o.#r=r;else{v=r;new S(o);v=void 0}}," +
      // Not testing the type is far faster, until a primitive throws. A class that meets one gives the shortcut up.
      "shortcut:general=>o=>{try{if(#r in o)return o.#r}catch{S.s.of=general}return general(o)}}}return S.s",
    place,
  );
  return storage && withShortcut(storage);
};

/** A `define` for one key, as fast as a native public field if the engine allows it. */
export const definer = (place?: number): typeof define =>
  compile<typeof define>(
    "let S;return(o,k,x)=>{S=S||class extends B{[k]=v;constructor(o){super(o)}};v=x;try{new S(o)}finally{v=void 0}}",
    place,
  ) || define;
