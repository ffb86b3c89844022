import { defineProperty, setPrototypeOf } from "./builtins.js";

const getOwnPropertySymbols = Object.getOwnPropertySymbols;

/**
 * Converts a value to a property key, once. Called with no argument, it gives the last key again:
 * that is how `{ [k]: class {} }` hands the class its name.
 */
export const key: (value?: unknown) => PropertyKey = /*#__PURE__*/ ((): typeof key => {
  let last: PropertyKey;
  return function (value?: unknown): PropertyKey {
    // biome-ignore lint/complexity/noArguments: a rest parameter is lowered to code that a patched Array can see
    if (!arguments.length) return last;
    const holder = setPrototypeOf({}, null);
    holder[value as PropertyKey] = 0;
    for (last in holder) return last;
    last = getOwnPropertySymbols(holder)[0] as symbol;
    return last;
  };
})();

/** Takes a method out of a class that nothing has seen yet. The method keeps its home object, for `super`. */
export const take = (homeObject: Record<string, object>, placeholder: string, name: string): object => {
  const method = homeObject[placeholder];
  delete homeObject[placeholder];
  return defineProperty(method as object, "name", setPrototypeOf({ value: name }, null));
};

/**
 * Makes an `arguments` object safe to spread: an implicit constructor must not run a patched array
 * iterator. Called with nothing, it tells whether there is need.
 */
export const forward: (values?: IArguments) => IArguments | boolean | undefined = /*#__PURE__*/ ((): typeof forward => {
  // An ES5 engine has no iterators, and nothing to patch.
  const iterator: Partial<Iterator<unknown>> = ([] as Partial<unknown[]>).keys ? [].keys() : {};
  const next = iterator.next;
  const iterate = (next && Symbol.iterator) as symbol;
  const shield = (values: IArguments): IArguments => {
    let index = 0;
    const step = (): IteratorResult<unknown> =>
      index < values.length ? { done: false, value: values[index++] } : { done: true, value: void 0 };
    (values as unknown as Record<symbol, unknown>)[iterate] = () => ({ next: step });
    return values;
  };
  return (values) => (iterator.next === next ? values : !values || shield(values));
})();

/** Gives a function or class its name, unless it has that already. */
export const rename = (made: { name: string }, name: string): object => {
  try {
    if (made.name !== name) defineProperty(made, "name", setPrototypeOf({ value: name }, null));
  } catch {
    // Before ES2015, a function's name is fixed.
  }
  return made;
};
