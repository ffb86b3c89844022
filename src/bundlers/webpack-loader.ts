/** unplugin's own loader drops a transform's source map unless an earlier loader made one, so webpack gets this. */
import type { LoaderContext } from "webpack";
import { formatWarning } from "../common/diagnostics.js";
import type { Options } from "../common/options.js";
import { isSourceError } from "../standalone/errors.js";
import { inMemory } from "../standalone/maps/source-maps.js";
import { lowerModule } from "./lower-module.js";

type InputMap = Parameters<LoaderContext<Options>["callback"]>[2];

export default function loader(this: LoaderContext<Options>, code: string, map: InputMap): void {
  const filename = this.resourcePath;
  try {
    const options = {
      ...this.getOptions(),
      filename,
      sourceMaps: Boolean(this.sourceMap),
      inputSourceMap: map || (false as const),
    };
    const result = lowerModule(code, options, inMemory(filename));
    for (const warning of result?.warnings ?? []) this.emitWarning(new Error(formatWarning(warning)));
    this.callback(null, result?.code ?? code, (result?.map as InputMap) ?? map);
  } catch (error) {
    this.callback(Object.assign(error as Error, { hideStack: isSourceError(error) }));
  }
}
