/** The `/loader` entry. With no plugin beside it, it has no module of helpers to share. */
import { checkOptions, type Options, optionRules, RUNTIME_MODULE } from "../../common/options.js";
import { type Answer, type Context, runLoader } from "./run-loader.js";

export function loader(this: Context, content: Buffer, map: Answer[2], meta: Answer[3]): void {
  const options = optionsOf(this);
  checkOptions(options, optionRules);
  const helpersFrom = options.runtime === "import" ? RUNTIME_MODULE : undefined;
  runLoader(this, { options, helpersFrom }, content, map, meta);
}

/** webpack 4 has no `getOptions`. */
function optionsOf({ query }: Context): Options {
  if (typeof query !== "string") return query;
  return query.startsWith("?{") ? JSON.parse(query.slice(1)) : Object.fromEntries(new URLSearchParams(query));
}
