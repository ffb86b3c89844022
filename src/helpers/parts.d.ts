/**
 * The top-level constants of src/runtime, as ES2015. scripts/build-runtime.mjs writes these as parts.js.
 * In each, text alternates with a name: `part:` and that of another part, or `global:` and that of a built-in.
 */
export declare const parts: Record<string, string[]>;

/** The same, minified. */
export declare const compactParts: Record<string, string[]>;
