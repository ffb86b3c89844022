/** A browser takes a source map for each script and none for a page, so each lowered script carries its own. */
import { decodedMappings, encodedMappings, presortedDecodedMap, TraceMap } from "@jridgewell/trace-mapping";
import type { SourceMap } from "../standalone/maps/source-maps.js";
import { SCRIPT_START } from "./page.js";
import type { InlineScript } from "./scripts.js";

/**
 * Moves the original places of a map from the script's lines to the page's. Its source is the script alone, after as
 * many empty lines as it takes: with the whole page in every script's map, a page would grow by its square.
 */
export function atPageLines(map: SourceMap, script: InlineScript): SourceMap {
  const { line, column } = script.locate(SCRIPT_START);
  const header = { version: 3 as const, sources: map.sources, names: map.names };
  const mappings = [...decodedMappings(new TraceMap({ ...header, mappings: map.mappings }))];
  for (const segment of mappings.flat()) {
    if (segment.length === 1) continue;
    if (segment[2] === 0) segment[3] += column;
    segment[2] += line - 1;
  }
  return {
    ...map,
    sourcesContent: ["\n".repeat(line - 1) + " ".repeat(column) + script.code],
    mappings: encodedMappings(presortedDecodedMap({ ...header, mappings })),
  };
}
