/**
 * webpack 4 cannot parse public fields either, so a module with a private name must lose them. They go only after the
 * last loader, since a compiler among the loaders has its own idea of them.
 */
import type { Module } from "webpack";
import type { Options } from "../../common/options.js";
import { needsLowering } from "../core/modules.js";

export function forWebpack4(options: Options, content: string | Buffer, module: Module | undefined): Options {
  if (options.classFields) return options;
  const losesFields = module?.buildInfo?.hadPrivateNames || needsLowering(content.toString(), options);
  return losesFields ? { ...options, classFields: "all" } : options;
}

/** For our loader, where it is not the last: what runs after it will find no private name. */
export function leaveFieldsForLater(module: Module | undefined): void {
  if (module?.buildInfo) module.buildInfo.hadPrivateNames = true;
}
