/** Lowers modules in the `transform` hook. */
import type { PluginContext, SourceDescription } from "rollup";
import { diagnostic, formatWarning } from "../../common/diagnostics.js";
import { type Dialect, dialectOf, formatOf, isSourceFile } from "../../common/dialect.js";
import { awaitsCompiler } from "../../common/uncompiled.js";
import { candidatesFor, lowerModule, type ModuleJob, needsLowering } from "../core/modules.js";
import { type BundlerSettings, PLUGIN_NAME } from "../core/options.js";
import type { Verdict } from "../core/verdict.js";
import type { FieldsQuery } from "./rolldown.js";

export const pathOf = (id: string): string => id.replace(/^\0|\?.*$/gs, "");

/**
 * The last hook runs after every one that has no order. The early one runs at the plugin's place in the list. A dev
 * server, which sends modules out one by one, has the serving one.
 */
type Turn = "early" | "serving" | { askAboutFields: FieldsQuery };

export interface TransformHook {
  order: "post" | null;
  /** Spares Rolldown a call into JavaScript for most modules. */
  filter: { code: RegExp };
  /** Rolldown says what a module is by now. Rollup has only JavaScript. */
  handler(this: PluginContext, code: string, id: string, meta?: object): Promise<Partial<SourceDescription> | null>;
}

function dialectIn(meta: { moduleType?: string } = {}): Dialect | undefined {
  const { moduleType = "js" } = meta;
  return moduleType === "ts" || moduleType === "tsx" ? moduleType : /^jsx?$/.test(moduleType) ? "js" : undefined;
}

export function transformHook(settings: BundlerSettings, turn: Turn): TransformHook {
  const { options } = settings;
  return {
    order: turn === "early" ? null : "post",
    filter: { code: candidatesFor(options) },
    async handler(code, id, meta) {
      const dialect = turn === "serving" ? "js" : dialectIn(meta);
      if (!dialect || !isWanted(code, id, dialect, settings)) return null;
      const job = { filename: pathOf(id), variant: id, dialect, options, scriptGoal: "commonjs", map: "own" } as const;
      const verdict =
        turn === "early"
          ? lowerEarly(code, job)
          : turn === "serving"
            ? lowerServed(code, job)
            : await lowerLast(code, job, turn.askAboutFields);
      const lowered = report(this, verdict);
      return lowered && { ...lowered, meta: { [PLUGIN_NAME]: settings.fingerprint() } };
    },
  };
}

/** Only for files that are JavaScript from the start, which Svelte's runes are not. A problem comes up again later. */
function lowerEarly(code: string, job: ModuleJob): Verdict {
  const { variant: id = "", dialect } = job;
  if (dialect !== "js" || !isSourceFile(id) || dialectOf(id) !== "js" || awaitsCompiler(id)) return { warnings: [] };
  return { ...lowerModule(code, { ...job, variant: "early" }), error: undefined };
}

/** The server has rewritten the imports by now, and may be serving a plain script tag or a style sheet. */
function lowerServed(code: string, job: ModuleJob): Verdict {
  const options = { ...job.options, runtime: "inline" } as const;
  return lowerModule(code, { ...job, options, scriptGoal: "script" }, { reportsSyntax: !isSourceFile(job.filename) });
}

async function lowerLast(code: string, job: ModuleJob, askAboutFields: FieldsQuery): Promise<Verdict> {
  const { filename, dialect } = job;
  if (dialect === "js") return lowerModule(code, job, { compilesDecorators: true });
  // Once Rolldown has erased an import, it takes CommonJS for an ES module, unless it lowers the classes itself.
  if (formatOf(filename) === "commonjs" && /\bimport\b/.test(code)) return { warnings: [] };
  const publicFields = job.options.publicFields ?? (await askAboutFields(filename, dialect).catch((e: Error) => e));
  if (typeof publicFields !== "string") {
    const problem = diagnostic("unknown-public-fields", publicFields.message.replace(/\n.*/s, ""));
    return { warnings: [formatWarning({ ...problem, filename, loc: { line: 1, column: 0 } })] };
  }
  const options = { ...job.options, publicFields };
  return lowerModule(code, { ...job, options }, { reportsSyntax: true, compilesDecorators: true });
}

export const isWanted = (code: string, id: string, dialect: Dialect, settings: BundlerSettings): boolean =>
  settings.accepts(pathOf(id)) && needsLowering(code, settings.options, dialect);

export function report(context: PluginContext, verdict: Verdict): { code: string; map: string | null } | null {
  const { lowered, warnings, error } = verdict;
  if (error) throw new SyntaxError(error);
  for (const warning of warnings) context.warn(warning);
  return lowered ? { code: lowered.code, map: lowered.map && JSON.stringify(lowered.map) } : null;
}
