/** Only its private names say which module a class in a bundle came from. This is a guess, so it also says where it fails. */
import type * as t from "@babel/types";
import type { PrivateClass } from "../../standalone/private-classes.js";
import { privateClasses, privateClassesIn } from "./compiler.js";
import { needsLowering } from "./modules.js";
import type { BundlerSettings } from "./options.js";

export interface BundledModule {
  path: string;
  /** Its text after the hook for modules. */
  code: string;
}

export interface OriginGuess {
  /** The classes to lower, if there are any. */
  accepts?(node: t.Class): boolean;
  /** A class that stays, though no excluded module accounts for it. */
  unexplained?: PrivateClass;
  /** A class that is lowered, though no included module is sure to have it. */
  uncertain?: PrivateClass;
}

export function guessOrigins(
  code: string,
  script: { filename: string; keepsNames?: boolean; modules(): BundledModule[] },
  { accepts, options }: BundlerSettings,
): OriginGuess {
  const modules = script.modules();
  const excluded = modules.filter((each) => !accepts(each.path) && needsLowering(each.code, options));
  const missed = modules.filter((each) => accepts(each.path) && needsLowering(each.code, {}));
  const [mayBeExcluded, mayBeMissed] = [nameTest(excluded), nameTest(missed)];
  const found = privateClassesIn(code, script.filename);
  const keepsNames = script.keepsNames || !found.every(({ names }) => looksMinified(names));
  // After a minifier, a name that no excluded module has proves nothing.
  const canGuess = !excluded.length || missed.length > 0 || keepsNames;
  const isTaken = (names: string[]): boolean => canGuess && (!mayBeExcluded(names) || mayBeMissed(names));
  const taken = found.filter(({ names }) => isTaken(names));
  const left = found.filter(({ names }) => !isTaken(names));
  const hasWork = !excluded.length || missed.length > 0 || taken.length > 0;
  return {
    accepts: hasWork ? (node) => isTaken(privateClasses().privateNamesOf(node)) : undefined,
    unexplained: firstSurplus(left, excluded),
    uncertain: taken.find(({ names }) => mayBeExcluded(names) || !mayBeMissed(names)),
  };
}

const looksMinified = (names: string[]): boolean => names.every((name) => name.length <= "#ab".length);

function nameTest(modules: BundledModule[]): (names: string[]) => boolean {
  const namesByModule = modules.map(({ code }) => new Set(code.match(/#[\p{ID_Continue}$]+/gu)));
  return (names) => names.length > 0 && namesByModule.some((written) => names.every((name) => written.has(name)));
}

/** Each class of a module accounts for one in the output: by its names, or by their number if those are minified. */
function firstSurplus(classes: PrivateClass[], modules: BundledModule[]): PrivateClass | undefined {
  const unclaimed = new Set(classes.length ? modules.flatMap(({ code, path }) => privateClassesIn(code, path)) : []);
  const claim = (fits: (written: string[]) => boolean): boolean =>
    [...unclaimed].some((each) => fits(each.names) && unclaimed.delete(each));
  const changed = classes.filter(({ names }) => !claim((written) => written.join() === names.join()));
  return changed.find(
    ({ names }) =>
      !claim((written) =>
        looksMinified(names) ? written.length === names.length : names.every((name) => written.includes(name)),
      ),
  );
}
