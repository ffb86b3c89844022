/** Lowers modules in the `transform` hook. */
import type { Plugin, PluginContext, SourceDescription, TransformPluginContext } from "rollup";
import { formatWarning } from "../../common/diagnostics.js";
import { RUNTIME_MODULE } from "../../common/options.js";
import type { TransformResult } from "../../standalone/transform.js";
import { exactly, readHelpers, SHARED_HELPERS } from "../core/helpers.js";
import { candidatesFor, type Job, type Language, lowerModule, needsLowering } from "../core/modules.js";
import type { BundlerSettings } from "../core/options.js";
import { askAboutFields, type RolldownOptions } from "./rolldown.js";

/** Other plugins leave an id with a null byte alone. The folder keeps that out of a chunk's name, as a leading `_`. */
export const HELPERS_ID = "\0virtual/private-helpers";
export const IS_HELPERS = /virtual\/private-helpers$/;

export const pathOf = (id: string): string => id.replace(/^\0|\?.*$/gs, "");

export const helperHooks = (): Pick<Plugin, "resolveId" | "load"> => ({
  // The `external` option is applied before this hook, so a library can leave the runtime outside.
  resolveId: {
    order: "pre",
    filter: { id: [exactly(SHARED_HELPERS), exactly(RUNTIME_MODULE)] },
    handler: (id) => (id === SHARED_HELPERS || id === RUNTIME_MODULE ? HELPERS_ID : null),
  },
  load: {
    order: "pre",
    filter: { id: IS_HELPERS },
    handler: (id) => (id === HELPERS_ID ? { code: readHelpers(), moduleSideEffects: false } : null),
  },
});

type Answer = Promise<Partial<SourceDescription> | null>;

export interface TransformHook {
  order: "post" | null;
  /** Spares Rolldown a call into JavaScript for most modules. */
  filter: { code: RegExp };
  /** Rolldown says what a module is by now. Rollup has only JavaScript. */
  handler(this: TransformPluginContext, code: string, id: string, meta?: object): Answer;
}

function languageIn(meta: { moduleType?: string } = {}): Language | undefined {
  const { moduleType = "js" } = meta;
  return moduleType === "ts" || moduleType === "tsx" ? moduleType : /^jsx?$/.test(moduleType) ? "js" : undefined;
}

/** Runs after every hook that has no order, when a module is JavaScript. With no `build`, modules go out one by one. */
export function lastTransform(settings: BundlerSettings, build: RolldownOptions | undefined): TransformHook {
  return {
    order: "post",
    filter: { code: candidatesFor(settings.options) },
    async handler(code, id, meta) {
      const language = build ? languageIn(meta) : "js";
      if (!language || !isWanted(code, id, language, settings)) return null;
      const job = await jobFor(build && this, id, settings);
      // Rolldown compiles TypeScript after this hook.
      if (build && language !== "js") {
        // Once it has erased an import, it takes CommonJS for an ES module, unless it lowers the classes itself.
        if (/\.cts$/i.test(job.filename) && /\bimport\b/.test(code)) return null;
        const publicFields = job.options.publicFields ?? (await askAboutFields(job.filename, language, build));
        if (!publicFields) return null;
        Object.assign(job, { language, options: { ...job.options, publicFields } });
      }
      const { lowered, refusal } = lowerModule(code, job);
      // A dev server passes style sheets through this hook too. A build may yet compile types and decorators, and has the net.
      const canWait =
        refusal?.code === "invalid-syntax"
          ? !build || language !== "js"
          : build && refusal?.code === "undone-decorator";
      if (refusal && !canWait) throw new SyntaxError(refusal.message);
      // Rolldown makes decorators' metadata from the class as we leave it.
      if (lowered?.warnings.some((warning) => warning.code === "added-constructor")) return null;
      return answer(this, lowered);
    },
  };
}

/** Runs at the plugin's place in the list, for files that are JavaScript from the start. Svelte's runes are not. */
export function earlyTransform(settings: BundlerSettings): TransformHook {
  return {
    order: null,
    filter: { code: candidatesFor(settings.options) },
    async handler(code, id, meta) {
      const isJavaScript = /(?<!\.svelte)\.[cm]?jsx?$/.test(id) && languageIn(meta) === "js";
      if (!isJavaScript || !isWanted(code, id, "js", settings)) return null;
      return answer(this, lowerModule(code, { ...(await jobFor(this, id, settings)), variant: "early" }).lowered);
    },
  };
}

const isWanted = (code: string, id: string, language: Language, { options, accepts }: BundlerSettings): boolean =>
  accepts(pathOf(id)) && needsLowering(code, options, language);

async function jobFor(build: PluginContext | undefined, id: string, { options }: BundlerSettings): Promise<Job> {
  const job = { filename: pathOf(id), variant: id, language: "js", options, map: "own" } as const;
  // A dev server has rewritten the imports by now, and may be serving a plain script tag.
  if (!build) return { ...job, helpersFrom: undefined, scriptGoal: "script" };
  let helpersFrom = options.runtime === "import" ? RUNTIME_MODULE : undefined;
  if (!options.runtime) {
    const resolved = await build.resolve(SHARED_HELPERS, id, { skipSelf: false });
    if (resolved?.id === HELPERS_ID && !resolved.external) helpersFrom = SHARED_HELPERS;
  }
  return { ...job, helpersFrom, scriptGoal: "commonjs" };
}

export function answer(
  context: PluginContext,
  lowered: TransformResult | undefined,
): { code: string; map: string | null } | null {
  for (const warning of lowered?.warnings ?? []) context.warn(formatWarning(warning));
  return lowered ? { code: lowered.code, map: lowered.map && JSON.stringify(lowered.map) } : null;
}
