/** What Rolldown, and so Vite 8, does otherwise than Rollup. */

export interface RolldownOptions {
  cwd?: string;
  tsconfig?: boolean | string;
  transform?: { target?: string | string[]; typescript?: object; decorator?: object; assumptions?: object };
}

interface Compiled {
  code: string;
  map: object;
  moduleType: "js" | "jsx";
}

/** Rolldown lowers each module for `transform.target` as soon as the transform hooks are done. Private members are ES2022. */
export function lowersModules({ transform }: RolldownOptions): boolean {
  return [transform?.target ?? []].flat().some((target) => !/^es(next|202[2-9]|20[3-9]\d)$/i.test(target));
}

/** Compiles a module as Rolldown is about to, with the same tsconfig.json, but for no target. Gives nothing if that fails. */
export async function compileTypeScript(
  code: string,
  filename: string,
  lang: string,
  { cwd, tsconfig = true, transform = {} }: RolldownOptions,
): Promise<Compiled | undefined> {
  const utilities = "rolldown/utils";
  const { transformSync } = await import(utilities).catch(() => ({}));
  const { typescript, decorator, assumptions } = transform;
  const result = transformSync?.(filename, code, {
    lang,
    cwd,
    tsconfig,
    typescript,
    decorator,
    assumptions,
    jsx: "preserve",
    sourcemap: true,
  });
  if (!result || result.errors.length) return undefined;
  return { code: result.code, map: result.map, moduleType: lang === "tsx" ? "jsx" : "js" };
}
