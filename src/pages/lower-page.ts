/** Lowers the inline scripts of a page, each as the browser runs it. Every byte outside a lowered script is kept. */
import { diagnostic, type Warning } from "../common/diagnostics.js";
import { withinDepth } from "../standalone/errors.js";
import { newlineOf } from "../standalone/lines.js";
import { type MapPaths, toDataUrl, withMapComment } from "../standalone/maps/source-maps.js";
import { type TransformOptions, transformWith } from "../standalone/transform.js";
import { applyEdits, type ScriptEdit } from "./charset.js";
import { type Page, pageError, readPage, SCRIPT_START, withinScript } from "./page.js";
import { hashAlgorithmOf, hashSource } from "./policy.js";
import { toRawText } from "./raw-text.js";
import { atPageLines } from "./script-map.js";
import type { InlineScript } from "./scripts.js";
import { toMarkup } from "./svg-text.js";

export interface LoweredPage {
  bytes: Buffer;
  warnings: Warning[];
}

/** Gives nothing if there is nothing to lower. With `sourceMaps`, the maps are inline, and `paths` is for those. */
export function lowerPage(bytes: Buffer, options: TransformOptions, paths: MapPaths): LoweredPage | undefined {
  const page = readPage(bytes, options.filename);
  const algorithm = hashAlgorithmOf(page.elements);
  const edits = new Map<ScriptEdit, InlineScript>();
  const warnings: Warning[] = [];
  page.scripts.forEach((script, index) => {
    const ownPaths = { ...paths, source: `${paths.source}?script=${index + 1}` };
    const lowered = lowerScript(page, script, options, ownPaths);
    if (!lowered) return;
    const { start, end } = script;
    const loc = script.locate(SCRIPT_START);
    const text = script.isSvg
      ? toMarkup(lowered.code, page.text.slice(start, end))
      : withinScript(page, script, (source) => withinDepth(source, () => toRawText(lowered.code, script)));
    if (text === undefined) throw pageError(diagnostic("script-ends-early"), page, loc);
    edits.set({ start, end, text }, script);
    if (algorithm) {
      const hash = hashSource(script.isSvg ? lowered.code : text, algorithm);
      warnings.push({ ...diagnostic("hashed-script", hash), filename: page.filename, loc });
    }
    warnings.push(...lowered.warnings);
  });
  if (!edits.size) return undefined;
  const refuse = (edit: ScriptEdit): never => {
    const problem = diagnostic("bad-encoding", `this script cannot be written back as ${page.encoding}`);
    throw pageError(problem, page, (edits.get(edit) as InlineScript).locate(SCRIPT_START));
  };
  return { bytes: applyEdits(page, [...edits.keys()], refuse), warnings };
}

function lowerScript(
  page: Page,
  script: InlineScript,
  options: TransformOptions,
  paths: MapPaths,
): { code: string; warnings: Warning[] } | undefined {
  const ownOptions: TransformOptions = {
    ...options,
    sourceType: script.sourceType,
    sourceMaps: Boolean(options.sourceMaps),
    // A browser has no `require`, and cannot import a package by its name.
    runtime: "inline",
  };
  const result = withinScript(page, script, ({ code }) => transformWith(code, ownOptions, { paths, dialect: "js" }));
  if (!result.changed) return undefined;
  let { code } = result;
  if (result.map) {
    const isComposed = result.map.sources[0] !== paths.source;
    code = withMapComment(code, toDataUrl(isComposed ? result.map : atPageLines(result.map, script)));
  }
  // A script of one line has no line ending to go by, and one in SVG has lost its own to the parser.
  if (script.isSvg || !script.code.includes("\n")) code = code.replace(/\n/g, newlineOf(page.text));
  return {
    code: withoutNewCharacters(code, script.code),
    warnings: result.warnings.map((warning) => ({ ...warning, loc: script.locate(warning.loc) })),
  };
}

/** The key `"\u4e00"` can come out as that character, which the page's encoding may lack. It can only be in a string or a name. */
function withoutNewCharacters(code: string, original: string): string {
  const known = new Set(original.match(/[^\0-\x7f]/gu));
  return code.replace(/[^\0-\x7f]/gu, (character) =>
    known.has(character) ? character : `\\u{${(character.codePointAt(0) as number).toString(16)}}`,
  );
}
