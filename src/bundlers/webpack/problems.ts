import type { Compiler } from "webpack";
import { PLUGIN_NAME } from "../core/options.js";

/** An error or warning in the form that webpack prints with no stack, and can keep in its cache. */
export function problem({ webpack }: Compiler, message: string): Error {
  return Object.assign(new (webpack?.WebpackError ?? Error)(message), { name: PLUGIN_NAME, hideStack: true });
}
