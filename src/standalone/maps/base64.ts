/** Base 64 of UTF-8 text. Browsers have no Buffer, but where there is one it is many times as fast. */
const hasBuffer = typeof Buffer === "function";

export function toBase64(text: string): string {
  if (hasBuffer) return Buffer.from(text).toString("base64");
  return btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(""));
}

export function fromBase64(data: string): string {
  if (hasBuffer) return Buffer.from(data, "base64").toString();
  return new TextDecoder().decode(Uint8Array.from(atob(data), (character) => character.charCodeAt(0)));
}
