import { defineProperty, getPrototypeOf, setPrototypeOf } from "./builtins.js";

/**
 * Defines a public field. A base class passes itself as `maker`: while the object's whole prototype
 * chain is known to hold no proxy and no such key, the far faster assignment means the same.
 */
export const define = (object: object, key: PropertyKey, value: unknown, maker?: { prototype: object }): void => {
  const descriptor = { value, enumerable: true, writable: true, configurable: true };
  if (
    maker &&
    getPrototypeOf(object) === maker.prototype &&
    getPrototypeOf(maker.prototype) === getPrototypeOf(descriptor) &&
    !(key in object)
  ) {
    (object as Record<PropertyKey, unknown>)[key] = value;
  } else {
    // Engines read an ordinary descriptor faster, so it loses its prototype only if something was planted there.
    defineProperty(
      object,
      key,
      "get" in descriptor || "set" in descriptor ? setPrototypeOf(descriptor, null) : descriptor,
    );
  }
};
