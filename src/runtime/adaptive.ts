// Code that uses the engine's own class fields, where it has them. A base constructor that returns
// its argument lets a class put a field on any object. Compiling takes far longer than evaluating a
// class, so it waits until the class proves to be in use.
import { setPrototypeOf } from "./builtins.js";
import { put } from "./define.js";
import type { Store } from "./types.js";

/**
 * Runs some code with a value as `a`, `Object` as `b`, and a spare variable `v`. Engines share inline caches
 * between copies of the same text, so the site id is a part of the text. Gives nothing, and
 * never tries again, once the engine or a policy has refused.
 */
export const compile: <Result>(source: string, siteId: number, value?: unknown) => Result | undefined =
  /*#__PURE__*/ ((): typeof compile => {
    const NativeObject = Object;
    let NativeFunction: FunctionConstructor | undefined = Function;
    return (source, siteId, value) => {
      try {
        return (NativeFunction as FunctionConstructor)(
          "a,b,v",
          // biome-ignore lint/style/useTemplate: the build would put an empty string in front
          '"use strict";function B(o){return o}' + source + "//" + siteId,
        )(value, NativeObject);
      } catch {
        NativeFunction = void 0;
      }
    };
  })();

/**
 * Keeps the `get` and `set` of its WeakMap under other names. Compiled text has those too, so they are
 * built-in ones, which manglers keep, and for which Babel adds no polyfill.
 */
export interface Adapted extends Store {
  has: Store["get"];
  add: Store["set"];
}

/**
 * Has a store move from its WeakMap to one native private field, after the second object or the fourth
 * lookup. Later, and the engine would have tuned the class's code for the WeakMap.
 */
export const adapt = (store: Adapted, siteId: number): Store => {
  let credit = 8;
  const spend = (cost: number): void => {
    // biome-ignore lint/suspicious/noAssignInExpressions: every file carries these bytes
    if ((credit -= cost) > 0) return;
    store.get = store.has;
    store.set = store.add;
    compile(
      "let g=a.of;class T extends B{#r=v;constructor(o){super(o)}static s=(" +
        // An object from before gets its field when it is next looked up, unless the engine refuses it one.
        "a.get=o=>{if(#r in b(o))return o.#r;let r=a.has(o);try{r&&a.set(o,r)}catch{v=0}return r}," +
        // Not testing the type is far faster, until a primitive throws. A class that meets one gives the shortcut up.
        "a.of=o=>{try{if(#r in o)return o.#r}catch{a.of=g}return g(o)}," +
        // The field gets its final value as it is added, so that the engine can treat it as a constant.
        // Node 16 never finds a field in a proxy, so such an object stays in the WeakMap too.
        "a.set=(o,r,s)=>(s?#r in o&&(o.#r=r):(v=r,new T(o),v=0,#r in o))||a.add(o,r))}",
      siteId,
      store,
    );
  };
  store.has = store.get;
  store.add = store.set;
  store.get = (object) => {
    spend(1);
    return store.has(object);
  };
  store.set = (object, record) => {
    spend(4);
    return store.add(object, record);
  };
  return store;
};

/** Holds a `put` for one key, which becomes a native public field after the second object. */
export const field = (siteId: number): { put: typeof put } => {
  let uses = 0;
  const first: typeof put = (object, key, value) => {
    if (uses++)
      holder.put =
        compile<typeof put>(
          "class T extends B{[a]=v;constructor(o){super(o)}}return(o,s,r)=>{try{v=r,new T(o)}finally{v=0}}",
          siteId,
          key,
        ) || put;
    put(object, key, value);
  };
  // The compiled one shadows this. An engine treats a property as a constant only if it is never overwritten.
  const holder: { put: typeof put } = setPrototypeOf({}, { put: first });
  return holder;
};
