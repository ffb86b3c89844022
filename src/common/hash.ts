/** A 32-bit FNV-1a hash, for names and numbers that should differ from file to file. It keeps no secret. */
export function hash(text: string): number {
  let state = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) state = Math.imul(state ^ text.charCodeAt(index), 0x01000193);
  return state >>> 0;
}
