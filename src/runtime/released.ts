// Only code that an earlier release has lowered calls these.
import { type Adapted, adapt, compile } from "./adaptive.js";
import { setPrototypeOf } from "./builtins.js";
import { define } from "./define.js";
import { store } from "./store.js";
import type { RecordMap } from "./types.js";

/** Older output passes no site id, so make a unique one. */
const siteIdOf: (siteId?: number) => number = /*#__PURE__*/ ((): typeof siteIdOf => {
  let lastMade = 0;
  return (siteId) => siteId || --lastMade;
})();

export const adaptive = (siteId?: number): RecordMap =>
  adapt(store(setPrototypeOf({}, null), {}) as Adapted, siteIdOf(siteId));

export const definer = (siteId?: number): typeof define =>
  compile<typeof define>(
    "return(o,k,r)=>{a=a||class extends B{[k]=v;constructor(o){super(o)}};try{v=r,new a(o)}finally{v=0}}",
    siteIdOf(siteId),
  ) || define;
