/** The loader that Rspack's plugin gives to the files with private syntax, and to the module of helpers. */
import { readHelpers } from "../core/helpers.js";
import type { Way } from "./lower.js";
import { type Answer, type Context, runLoader } from "./run-loader.js";

function loader(this: Context, content: Buffer, map: Answer[2], meta: Answer[3]): void {
  const { way } = this.getOptions() as { way?: Way };
  if (way) runLoader(this, way, content, map, meta);
  else this.callback(null, readHelpers());
}

export = Object.assign(loader, { raw: true });
