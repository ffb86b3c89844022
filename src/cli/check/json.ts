/** The object that `--json` prints. docs/check.md describes it, so its keys stay. */
import type { Position } from "../../common/diagnostics.js";
import type { Finding } from "./finding.js";

/** Columns count from 1, as in the lines of text. */
const placeOf = (loc: Position | undefined) => ({ line: loc?.line ?? null, column: loc ? loc.column + 1 : null });

export function findingAsJson({ file, loc, kind, feature, description, needs, origin, original }: Finding): object {
  const owner = origin.kind === "package" ? origin : undefined;
  return {
    file,
    ...placeOf(loc),
    kind,
    feature,
    description,
    needs,
    origin: {
      kind: origin.kind,
      package: owner?.name ?? null,
      folder: owner?.folder ?? null,
      file: original?.path ?? null,
      ...placeOf(original?.loc),
    },
  };
}
