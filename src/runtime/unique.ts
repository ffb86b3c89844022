/** Makes the key of a renamed member, in a file that has a `Symbol` of its own. */
export const unique = (description: string): symbol => Symbol(description);
