/** Rolldown shows a plugin TypeScript, in which a field means what the build and its tsconfig.json say. */
import type { PublicFields } from "../../common/options.js";
import { FIELD_PROBE, fieldsIn } from "../core/fields.js";

export interface RolldownOptions {
  cwd?: string;
  tsconfig?: boolean | string;
  transform?: { target?: string | string[]; typescript?: object; assumptions?: object };
}

/** Gives nothing if Rolldown's compiler is out of reach, or fails. */
export async function askAboutFields(
  filename: string,
  lang: string,
  { cwd, tsconfig = true, transform: { target, typescript, assumptions } = {} }: RolldownOptions,
): Promise<PublicFields | undefined> {
  const utilities = "rolldown/utils";
  const { transformSync } = await import(utilities).catch(() => ({}));
  const probe = transformSync?.(filename, FIELD_PROBE, { lang, cwd, tsconfig, target, typescript, assumptions });
  return probe && !probe.errors.length ? fieldsIn(probe.code) : undefined;
}
