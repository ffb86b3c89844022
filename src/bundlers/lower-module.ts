import type { MapPaths } from "../standalone/maps/source-maps.js";
import { type TransformOptions, type TransformResult, transformWith } from "../standalone/transform.js";

/** Lowers one module of a bundle, or gives nothing if there is no change. */
export function lowerModule(code: string, options: TransformOptions, paths: MapPaths): TransformResult | undefined {
  // Whatever else is wrong with a file that has no class is the bundler's to report.
  if (!code.includes("class")) return undefined;
  // A bundle has no global scripts: a file with no module syntax is CommonJS, or else a module all the same.
  const scriptGoal =
    /\b(require\s*\(|module\s*[.[]|exports\b)/.test(code) || options.filename?.endsWith(".cjs") ? "commonjs" : "module";
  // Imported helpers are one copy a bundle.
  const result = transformWith(code, { ...options, runtime: options.runtime ?? "import" }, { paths, scriptGoal });
  return result.changed ? result : undefined;
}
