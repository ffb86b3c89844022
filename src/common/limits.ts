/** The largest file that is parsed. Its syntax tree takes some 40 times as much memory. */
export const MAX_FILE_MEGABYTES = 50;
export const MAX_FILE_SIZE = MAX_FILE_MEGABYTES * 1024 * 1024;

/** The deepest syntax tree that is walked. Each term of `a + b + …` and each `else if` is a level. */
export const MAX_DEPTH = 50_000;
