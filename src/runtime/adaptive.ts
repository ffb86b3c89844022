// Code that uses the engine's own class fields, where it has them. A base constructor that returns
// its argument lets a class put a field on any object. Compiling takes far longer than evaluating a
// class, so it waits until the class proves to be in use.
import { setPrototypeOf } from "./builtins.js";
import { define } from "./define.js";
import { store } from "./store.js";
import type { Storage } from "./types.js";

/**
 * Runs some code with two values, `a` and `b`. Engines share inline caches between copies of the same
 * text, so each `place` in the program has a text of its own. Gives nothing, and never tries again,
 * once the engine or a policy has refused.
 */
const compile: <Result>(source: string, place?: number, a?: unknown, b?: unknown) => Result | undefined =
  /*#__PURE__*/ ((): typeof compile => {
    let NativeFunction: FunctionConstructor | undefined = Function;
    let unplaced = 0;
    return (source, place, a, b) => {
      try {
        const prelude = '"use strict";let v,S;class B extends null{constructor(o){return o}}';
        return NativeFunction?.("a,b", `${prelude}${source}//${place || --unplaced}`)(a, b);
      } catch {
        NativeFunction = void 0;
        return void 0;
      }
    };
  })();

/**
 * Storage that starts as a WeakMap, and moves to one native private field at the second object or
 * the fourth lookup. Later, and the engine would have tuned the class's code for the WeakMap.
 */
export const adaptive = (place?: number): Storage => {
  const early = store(setPrototypeOf({}, null), {});
  let credit = 8;
  const current = (cost: number): Storage => {
    const hadCredit = credit > 0;
    if (hadCredit) credit -= cost;
    const source =
      // An object from before gets its field when it is next looked up, unless the engine refuses it one.
      "let g=a.of,m=(o,r)=>{try{r&&a.set(o,r)}catch{v=void 0}return r};class T extends B{#r=v;constructor(o){super(o)}static s=(" +
      'a.get=o=>(typeof o=="object"?o!==null:typeof o=="function"||o!==void 0&&o==null)&&#r in o?o.#r:m(o,b.get(o)),' +
      // Not testing the type is far faster, until a primitive throws. A class that meets one gives the shortcut up.
      "a.of=o=>{try{if(#r in o)return o.#r}catch{a.of=g}return g(o)}," +
      // The field gets its final value as it is added, so that the engine can treat it as a constant.
      "a.set=(o,r,again)=>{if(again&&#r in o)o.#r=r;else{v=r;new T(o);v=void 0}})}return a";
    return (hadCredit && credit < 1 && compile<Storage>(source, place, storage, early)) || early;
  };
  const cold: Storage = {
    get: (object) => current(1).get(object),
    set: (object, record, again) => current(4).set(object, record, again),
  };
  // The compiled functions shadow these. An engine treats a property as a constant only if it is never overwritten.
  const storage: Storage = setPrototypeOf({}, setPrototypeOf(cold, null));
  return storage;
};

const DEFINER =
  "return(o,k,x)=>{S=S||class extends B{[k]=v;constructor(o){super(o)}};v=x;try{new S(o)}finally{v=void 0}}";

/** A `define` for one key, as fast as a native public field if the engine allows it. */
export const definer = (place?: number): typeof define => compile<typeof define>(DEFINER, place) || define;

/** Holds a `definer`, which it makes for the second object. */
export const field = (place: number): { put: typeof define } => {
  let isUsed = false;
  const put: typeof define = (object, key, value, maker) => {
    if (isUsed) holder.put = definer(place);
    const current = isUsed ? holder.put : define;
    isUsed = true;
    current(object, key, value, maker);
  };
  const holder: { put: typeof define } = setPrototypeOf({}, { put });
  return holder;
};
