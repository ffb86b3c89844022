/** The loader that Rspack's plugin gives to the files with private syntax, and to the module of helpers. */
import { readHelpers } from "../core/helpers.js";
import type { Way } from "./lower.js";
import { HELPERS_REQUEST, helpersRequestIn } from "./rspack-helpers.js";
import { type Answer, type Context, runLoader } from "./run-loader.js";

function loader(this: Context, content: Buffer, map: Answer[2], meta: Answer[3]): void {
  const { way } = this.getOptions() as { way?: Way };
  if (!way) return void this.callback(null, readHelpers());
  const asked = way.helpersFrom;
  const helpersFrom = asked === HELPERS_REQUEST ? helpersRequestIn(this.context, this.rootContext) : asked;
  runLoader(this, { ...way, helpersFrom }, content, map, meta);
}

export = Object.assign(loader, { raw: true });
