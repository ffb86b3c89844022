/** The hints for the variables that are added inside a member. `freshNames` makes `_r`, `_r2` and so on from them. */
export const LOCAL_HINTS = { record: "r", temporary: "t", parameter: "arg" } as const;

export type LocalKind = keyof typeof LOCAL_HINTS;

/**
 * Matches the start of each name that can be added to a method which stays in its class, so that the analysis sees a
 * user's variable which would clash. A `parameter` is added only to the constructor, which is analysed whole.
 */
export const METHOD_LOCAL = new RegExp(`_(?:${LOCAL_HINTS.record}|${LOCAL_HINTS.temporary})`);
