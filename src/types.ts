/** The public types. */
export type { DiagnosticCode, Position, Warning } from "./diagnostics.js";
export type { ClassFields, Options, Runtime, Storage } from "./options.js";
export type { SourceError } from "./standalone/errors.js";
export type { SourceType } from "./standalone/parse.js";
export type { SourceMap } from "./standalone/source-maps.js";
export type { TransformOptions, TransformResult } from "./standalone/transform.js";
