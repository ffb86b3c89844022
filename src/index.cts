// Node gets this file for `import` too: Babel would load an ES module with import(), which webpack-cli 3 and Jest break.
import type * as types from "./api.js";
import { plugin, transform } from "./api.js";

/** The plugin itself, so that `require()` of this package can stand in a Babel config. */
const entry = Object.assign(plugin, { default: plugin, transform });

declare namespace entry {
  export type ClassFields = types.ClassFields;
  export type DiagnosticCode = types.DiagnosticCode;
  export type Options = types.Options;
  export type Position = types.Position;
  export type PublicFields = types.PublicFields;
  export type Runtime = types.Runtime;
  export type SourceError = types.SourceError;
  export type SourceMap = types.SourceMap;
  export type SourceType = types.SourceType;
  export type Storage = types.Storage;
  export type TransformOptions = types.TransformOptions;
  export type TransformResult = types.TransformResult;
  export type Warning = types.Warning;
}

// Node finds the named exports of a CommonJS file by reading it for such an assignment.
module.exports.transform = transform;

export = entry;
