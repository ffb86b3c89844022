// The CommonJS declarations that @jridgewell/remapping ships do not parse; tsconfig.json points here instead.
import type { SourceMap } from "./source-maps.js";

/** `maps` runs from the last transformation to the first. */
declare function remapping(maps: object[], load: () => null): SourceMap;

export = remapping;
