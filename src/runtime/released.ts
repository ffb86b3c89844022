// Only code that an earlier release has lowered calls these.
import { type Adapted, adapt, compile } from "./adaptive.js";
import { setPrototypeOf } from "./builtins.js";
import { define } from "./define.js";
import { store } from "./store.js";
import type { RecordMap } from "./types.js";

/** Older output passes no site id, so make a unique one. */
const placeOf: (place?: number) => number = /*#__PURE__*/ ((): typeof placeOf => {
  let unplaced = 0;
  return (place) => place || --unplaced;
})();

export const adaptive = (place?: number): RecordMap =>
  adapt(store(setPrototypeOf({}, null), {}) as Adapted, placeOf(place));

export const definer = (place?: number): typeof define =>
  compile<typeof define>(
    "return(o,k,r)=>{a=a||class extends B{[k]=v;constructor(o){super(o)}};try{v=r,new a(o)}finally{v=0}}",
    placeOf(place),
  ) || define;
