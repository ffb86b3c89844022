/** Checks the scripts of one file, and traces each finding to the file and package that it came from. */
import { resolve } from "node:path";
import type * as t from "@babel/types";
import { diagnostic, formatWarning, type Position } from "../common/diagnostics.js";
import { dialectOf, isTypeScript } from "../common/dialect.js";
import { nameOfEvalString } from "../common/eval-devtool.js";
import { isPage } from "../pages/is-page.js";
import { LineIndex, PAGE_LINE_BREAK } from "../pages/line-index.js";
import type { Source } from "../standalone/errors.js";
import { findMapComments } from "../standalone/maps/source-maps.js";
import type { Command } from "./arguments.js";
import { findEvalModules } from "./check/eval-modules.js";
import type { Finding, FindingOrigin, Sighting } from "./check/finding.js";
import { moduleScriptSighting, type Question, surveyScript } from "./check/sightings.js";
import { locate, type Original, shown, type Tracer, tracer } from "./check/trace.js";
import { packageOf } from "./packages.js";
import type { FileJob } from "./plan.js";

/** Not by its package, since the maps of Vite's legacy plugin leave `node_modules` out. */
const CORE_JS_SOURCE = /(^|\/)core-js(-pure)?\/(internals|modules)\//;

export interface Checked {
  file: string;
  /** Its source map shows that it is a bundle with polyfills of core-js. */
  hasCoreJs: boolean;
  /** It is a page that loads scripts from other files. */
  linksScripts: boolean;
  /** With the built-ins, which the report may count only as notes. */
  findings: Finding[];
  warnings: string[];
}

export function checkFile(job: FileJob, source: Source, command: Command, bytes?: Buffer): Checked {
  const { options, targets } = command;
  const file = new FileCheck(job, source.filename as string, options.filename);
  const question = { sourceType: options.sourceType, classFields: options.classFields, profile: targets?.profile };
  if (!isPage(source.filename)) {
    file.checkScript(source, question, (loc) => loc);
    return file.checked;
  }
  const { readPage, withinScript }: typeof import("../pages/page.js") = require("../pages/page.js");
  const { findLinkedScripts }: typeof import("../pages/scripts.js") = require("../pages/scripts.js");
  const page = readPage(bytes ?? Buffer.from(source.code), source.filename);
  // Such a page has one set of scripts for engines with modules and one for the rest, and each engine skips the other.
  const hasTwoSets = page.elements.some(({ attributes }) => attributes.has("nomodule"));
  for (const { isModule, loc } of findLinkedScripts(page.text, page.elements)) {
    file.checked.linksScripts = true;
    if (targets && isModule && !hasTwoSets) file.add(moduleScriptSighting(targets.profile), [], () => loc);
  }
  for (const script of page.scripts) {
    const { sourceType, isNoModule, locate: inPage } = script;
    const isModule = sourceType === "module";
    const profile = targets?.[isNoModule ? "withoutModules" : isModule && hasTwoSets ? "withModules" : "profile"];
    if (targets && !profile) continue;
    if (profile && isModule) file.add(moduleScriptSighting(profile), [], inPage);
    withinScript(page, script, (code) => file.checkScript(code, { ...question, sourceType, profile }, inPage));
  }
  return file.checked;
}

/** Gives the place in the file of a place in one of its scripts. */
type Placer = (loc: Position) => Position;

class FileCheck {
  readonly checked: Checked;
  private readonly path: string;

  constructor(
    private readonly job: FileJob,
    private readonly file: string,
    nameOfInput = "stdin",
  ) {
    this.checked = { file, hasCoreJs: false, linksScripts: false, findings: [], warnings: [] };
    this.path = job.path === "-" ? resolve(nameOfInput) : job.real;
  }

  checkScript(source: Source, question: Question, place: Placer): void {
    const { found, comments } = surveyScript(source, question);
    this.add(found, comments, place);
    const lines = new LineIndex(source.code, PAGE_LINE_BREAK);
    for (const module of findEvalModules(source, question.sourceType)) {
      const name = nameOfEvalString(module);
      const inner = { code: module.code, filename: `${this.file} (${name ?? "eval"})` };
      const sightings = surveyScript(inner, { ...question, sourceType: "commonjs" }).found;
      if (!sightings.length) continue;
      const loc = place(lines.positionOf(module.call));
      const origin = this.installed() ?? originOf(name ? locate(name, name) : undefined);
      const original = name ? { path: name } : undefined;
      for (const sighting of sightings)
        this.checked.findings.push({ ...sighting, loc, file: this.file, origin, original, isInEval: true });
    }
  }

  add(sightings: Sighting[], comments: t.Comment[], place: Placer): void {
    if (!sightings.length) return;
    const { file } = this;
    const installed = this.installed();
    const trace = this.openMap(comments, place, installed !== undefined);
    const unmapped: FindingOrigin = { kind: trace ? "generated" : isPage(file) ? "page" : "untraced" };
    const ownPath = shown(this.path);
    const origins = new Map<string | undefined, FindingOrigin>();
    for (const { kind, feature, description, needs, loc } of sightings) {
      const original = trace?.(loc);
      // A polyfill names a built-in in order to test or to mend it.
      if (kind === "built-in" && CORE_JS_SOURCE.test(original?.path ?? ownPath)) {
        this.checked.hasCoreJs ||= Boolean(original?.path.includes("core-js/"));
        continue;
      }
      const origin = installed ?? origins.get(original?.path) ?? (original ? originOf(original) : unmapped);
      origins.set(original?.path, origin);
      this.checked.findings.push({
        kind,
        feature,
        description,
        needs,
        loc: place(loc),
        file,
        origin,
        original,
        isInEval: false,
      });
    }
  }

  /** An installed file is its package's to answer for, even if that bundled it from another. */
  private installed(): FindingOrigin | undefined {
    const owner = packageOf(shown(this.path)) ?? packageOf(shown(resolve(this.job.path)));
    const seenIn = isTypeScript(dialectOf(this.path)) ? "typescript" : "javascript";
    return owner && { kind: "package", ...owner, seenIn };
  }

  private openMap(comments: t.Comment[], place: Placer, isInstalled: boolean): Tracer | undefined {
    const { path } = this;
    const link = findMapComments(comments).pop();
    // A map that lies beside a page is not that of one of its scripts.
    if (!link && isPage(path)) return undefined;
    try {
      return tracer(path, link?.url);
    } catch (error) {
      const loc = place(link?.comment.loc?.start ?? { line: 1, column: 0 });
      const problem = diagnostic("invalid-source-map", (error as Error).message);
      // Many packages name a map that they do not ship.
      if (!isInstalled) this.checked.warnings.push(formatWarning({ ...problem, filename: this.file, loc }));
      return undefined;
    }
  }
}

function originOf(original: Original | undefined): FindingOrigin {
  if (!original) return { kind: "untraced" };
  const owner = packageOf(original.path);
  return owner ? { kind: "package", ...owner, seenIn: "bundle" } : { kind: original.isOnDisk ? "project" : "absent" };
}
