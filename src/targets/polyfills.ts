/** What people call a polyfill, and where they get one. */
import { nearest } from "./support/nearest.js";
import { BUILT_INS, firstMembersOf } from "./support/profile.js";

/** `Array.prototype.findLast`, `Array#findLast` and core-js's `es.array.find-last` all come to `array.findlast`. */
function normalise(name: string): string {
  return name
    .toLowerCase()
    .replace(/^(core-js\/(\w+)\/)?(es(next|\d*)\.)?|\(\)$|\.js$|-/g, "")
    .replace(/\.prototype\.|[#/]|::/g, ".");
}

/**
 * A member may go without its owner, as `at` does. `Promise` is a global with the members that it came with, and
 * `Promise.*` has the later ones too.
 */
export function builtInsNamed(written: string): string[] {
  const name = normalise(written);
  const exact = BUILT_INS.filter((builtIn) => normalise(builtIn) === name);
  if (exact.length) return [...exact, ...exact.flatMap(firstMembersOf)];
  if (name.endsWith(".*")) return BUILT_INS.filter((builtIn) => `${normalise(builtIn)}.`.startsWith(name.slice(0, -1)));
  return BUILT_INS.filter((builtIn) => normalise(builtIn).endsWith(name.replace(/^\.?/, ".")));
}

export function explainUnknownBuiltIn(written: string): string {
  const meant = nearest(written, [...BUILT_INS, ...BUILT_INS.map((name) => name.replace(/.*\./, ""))]);
  return `--polyfilled names "${written}", which is no built-in that check looks for.${meant ? ` Did you mean ${meant}?` : ""}`;
}

/** Where to get a polyfill, if one can be made. */
export function polyfillOf(builtIn: string): string | undefined {
  if (
    /^(Proxy|WeakRef|FinalizationRegistry|Big\w+|SharedArrayBuffer|Atomics|Float16Array)\b|BigU?int64|\.resize$/i.test(
      builtIn,
    )
  )
    return undefined;
  if (builtIn === "Error.captureStackTrace") return "a function that does nothing is enough";
  if (builtIn.startsWith("Intl")) return "FormatJS has them";
  if (builtIn.includes("Temporal")) return 'import "temporal-polyfill/global"';
  return 'import "core-js/actual", or only the parts that you need';
}
