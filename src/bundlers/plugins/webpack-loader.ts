/** Lowers one module for webpack or Rspack. */
import type { LoaderContext } from "webpack";
import { formatWarning } from "../../common/diagnostics.js";
import type { Options } from "../../common/options.js";
import { isSourceError } from "../../standalone/errors.js";
import { lowerFinished } from "../lower.js";

type Answer = Parameters<LoaderContext<Options>["callback"]>;

/** The loader gets bytes, so that an asset passes through it unharmed. */
export const raw = true;

export default function loader(this: LoaderContext<Options>, bytes: Buffer, map: Answer[2], meta: Answer[3]): void {
  try {
    const options = {
      ...this.getOptions(),
      filename: this.resourcePath,
      sourceMaps: Boolean(this.sourceMap),
      inputSourceMap: map || (false as const),
    };
    // Every module runs inside a function, and only one with module syntax is sure to allow an import.
    const result = this._module?.type.startsWith("javascript/")
      ? lowerFinished(bytes.toString(), options, { scriptGoal: "commonjs", neverRequires: true })
      : undefined;
    for (const warning of result?.warnings ?? []) this.emitWarning(new Error(formatWarning(warning)));
    if (result) this.callback(null, result.code, (result.map as Answer[2]) ?? undefined);
    else this.callback(null, bytes, map, meta);
  } catch (error) {
    this.callback(Object.assign(error as Error, { hideStack: isSourceError(error) }));
  }
}
