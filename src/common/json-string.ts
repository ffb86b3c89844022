/** Reads a string literal as webpack's `eval` devtools write it. One that the user wrote may be of another kind. */
export function parseJsonString(literal: string): string | undefined {
  try {
    return JSON.parse(literal);
  } catch {
    return undefined;
  }
}
