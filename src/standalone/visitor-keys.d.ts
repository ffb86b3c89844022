import type { VisitorKeys } from "../tree/walk.js";

/** The table of @babel/types. scripts/build.mjs copies it, as that package is slow to load and needs Node. */
export declare const VISITOR_KEYS: VisitorKeys;
