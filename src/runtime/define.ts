import { defineProperty, getPrototypeOf, setPrototypeOf } from "./builtins.js";

/** Defines a public field. */
export const put = (object: object, key: PropertyKey, value: unknown): void => {
  const descriptor = { value, enumerable: true, writable: true, configurable: true };
  // Engines read an ordinary descriptor faster, so it loses its prototype only if something was planted there.
  defineProperty(
    object,
    key,
    "get" in descriptor || "set" in descriptor ? setPrototypeOf(descriptor, null) : descriptor,
  );
};

/**
 * Like `put`, for a base class, which passes itself as `maker`: while the object's whole prototype
 * chain is known to hold no proxy and no such key, the far faster assignment means the same.
 */
export const define = (object: object, key: PropertyKey, value: unknown, maker?: { prototype: object }): void => {
  if (
    maker &&
    getPrototypeOf(object) === maker.prototype &&
    getPrototypeOf(maker.prototype) === getPrototypeOf({}) &&
    !(key in object)
  )
    (object as Record<PropertyKey, unknown>)[key] = value;
  else put(object, key, value);
};
