// A standard decorator of a method can add code that runs when an object has its private methods, but no field yet.
import { setPrototypeOf } from "./builtins.js";
import { stage } from "./staging.js";
import type { PrivateRecord, Store } from "./types.js";

type Decorator = (value: unknown, context: unknown) => void;

/** A decorator that stages an empty record ahead of that code. As a legacy decorator it gets a key, and does nothing. */
export const announce =
  (store: Store, Record: { prototype: object }, epilogue?: (made: object) => void): Decorator =>
  (_value, context) => {
    if (typeof context !== "object") return;
    (context as ClassMethodDecoratorContext<object>).addInitializer(function () {
      if (epilogue) epilogue(this);
      stage(store, this, setPrototypeOf({ "@empty": true }, Record.prototype));
    });
  };

/** Like `stage`, but takes over the stage of `announce` if there is one. */
export const resume = (store: Store, object: object, record: PrivateRecord): void => {
  const held = store.get(object);
  const staged = held && (held["@record"] as PrivateRecord | undefined);
  if (staged?.["@empty"]) (held as PrivateRecord)["@record"] = record;
  else stage(store, object, record);
};
