/** `check --targets`: which syntax and built-ins of a file a set of engines lacks. It only reads. */
import { builtInsNamed, explainUnknownBuiltIn } from "./polyfills.js";
import { type NamedTarget, oldestOf, type Profile, profileOf, splitBy, type Targets } from "./support/profile.js";
import { type ResolvedTargets, resolveTargets } from "./support/query.js";

export { TargetError } from "./support/terms.js";

/** All that a run knows of its targets. It is plain data, so that it can be sent to a worker. */
export interface TargetSettings {
  targets: ResolvedTargets;
  oldest: NamedTarget[];
  profile: Profile;
  /** For a page with two sets of scripts. The second is absent if every target has modules, and the first if none has. */
  withModules: Profile | undefined;
  withoutModules: Profile | undefined;
  warnings: string[];
}

/** Throws a `TargetError` if the list cannot be read. */
export function prepareTargets(list: string, polyfilled: string[]): TargetSettings {
  const targets = resolveTargets(list);
  const warnings = polyfilled.filter((name) => !builtInsNamed(name).length).map(explainUnknownBuiltIn);
  const present = polyfilled.flatMap(builtInsNamed);
  const profileFor = (some: Targets): Profile | undefined => {
    if (!some.engines.size && some.edition === undefined) return undefined;
    const profile = profileOf(some);
    for (const name of present) profile.builtIns.delete(name);
    return profile;
  };
  const profile = profileFor(targets) as Profile;
  const [withModules, withoutModules] = profile.syntax.has("module-script")
    ? splitBy("module-script", targets).map(profileFor)
    : [profile];
  return { targets, oldest: oldestOf(targets), profile, withModules, withoutModules, warnings };
}
