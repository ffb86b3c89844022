/** Rolldown shows a plugin TypeScript, in which a field means what the build and its tsconfig.json say. */
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { PublicFields } from "../../common/options.js";
import { FIELD_PROBE, fieldsIn } from "../core/fields.js";

export interface RolldownOptions {
  cwd?: string;
  tsconfig?: boolean | string;
  transform?: { target?: string | string[]; typescript?: object; assumptions?: object };
}

export type FieldsQuery = (filename: string, lang: string) => Promise<PublicFields>;

/**
 * Call this in a hook, before any `await`. Our package may see no Rolldown, as under Yarn PnP, or another version than
 * the one that runs. The files on the stack see the right one.
 */
export function fieldsQuery({ cwd, tsconfig = true, transform = {} }: RolldownOptions): FieldsQuery {
  const callers = [...filesOnStack(), __filename];
  const { target, typescript, assumptions } = transform;
  return async (filename, lang) => {
    const load = (request: string) => import(pathToFileURL(resolveFrom(callers, request)).href);
    if (typeof tsconfig !== "string") {
      const { transformSync } = await load("rolldown/utils");
      const probe = transformSync(filename, FIELD_PROBE, { lang, cwd, tsconfig, target, typescript, assumptions });
      if (!probe.errors.length) return fieldsIn(probe.code);
    }
    // A build is a hundred times as dear, but in some versions only it takes the path of a tsconfig.json.
    const probe = { name: "probe", resolveId: () => filename, load: () => ({ code: FIELD_PROBE, moduleType: lang }) };
    const settings = { cwd, tsconfig, transform: { target, typescript, assumptions }, external: /^@oxc/ };
    const { build } = await load("rolldown");
    const { output } = await build({
      ...settings,
      input: filename,
      plugins: [probe],
      write: false,
      logLevel: "silent",
    });
    return fieldsIn(output[0].code);
  };
}

function filesOnStack(): string[] {
  const { prepareStackTrace } = Error;
  Error.prepareStackTrace = (_, sites) => sites;
  const sites = new Error().stack as unknown as NodeJS.CallSite[];
  Error.prepareStackTrace = prepareStackTrace;
  return sites.flatMap((site) => site.getFileName() ?? []).filter((file) => !file.startsWith(__dirname));
}

function resolveFrom([file, ...others]: string[], request: string): string {
  try {
    return createRequire(file as string).resolve(request);
  } catch (error) {
    if (!others.length) throw error;
    return resolveFrom(others, request);
  }
}
