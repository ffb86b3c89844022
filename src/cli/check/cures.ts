/** What to do about the syntax and built-ins that were found, and about nothing else. */
import { append } from "../../common/groups.js";
import { bundlerTargets } from "../../targets/bundler-targets.js";
import { FEATURES, type FeatureId, type Remedy } from "../../targets/features.js";
import { polyfillOf } from "../../targets/polyfills.js";
import type { Targets } from "../../targets/support/profile.js";
import type { Finding } from "./finding.js";
import { packagesBehind } from "./origins.js";
import { EVAL_ADVICE, suggestLowering } from "./own-cure.js";
import { listOf } from "./wording.js";

const MAX_NAMES = 6;

const featureOf = ({ feature }: Finding) => FEATURES[feature as FeatureId];
const distinct = (words: string[]): string[] => [...new Set(words)];

const CURES: Record<Exclude<Remedy, "fields">, (findings: Finding[], targets: Targets) => string[]> = {
  private: (findings) => [
    ...suggestLowering(
      findings,
      findings.some((finding) => featureOf(finding).remedy === "fields"),
    ),
    ...(findings.some(({ isInEval }) => isInEval) ? [EVAL_ADVICE] : []),
  ],
  target(findings, targets) {
    const names = bundlerTargets(targets);
    return [
      `Set your bundler's target: build.target: ${JSON.stringify(names).replace(/,/g, ", ")} in Vite, or --target=${names.join(",")} in esbuild.`,
      `With webpack or Babel, ${runPresetEnv(findings)}.`,
    ];
  },
  "preset-env": (findings) => [
    `Bundlers do not lower this far, so ${runPresetEnv(findings)}. In Vite, @vitejs/plugin-legacy does that.`,
  ],
  regexp: (findings) => [
    `To rewrite a literal, ${runPresetEnv(findings)}.`,
    "It must run before a bundler's target, which only turns the literal into a call of RegExp that throws later. Nothing rewrites such a call.",
  ],
  modules: (findings) => [
    'Bundle it into a script: the format "iife" for a browser, or "cjs" for Node. In Vite, add @vitejs/plugin-legacy.',
    ...(findings.some(({ feature }) => feature === "module-script")
      ? ['Load that script without type="module": an engine that has no modules passes over the element in silence.']
      : []),
  ],
  "import-options": (findings) => [
    "Let your bundler bundle what is imported, and do not mark it as external.",
    ...(findings.some(({ needs }) => needs.some(({ removedIn }) => removedIn))
      ? ['An engine that has dropped "assert" reads "with" in its place.']
      : []),
  ],
  "top-level-await": () => [
    "Move the code into an async function, or bundle it with webpack, which does that for you.",
  ],
  hashbang: () => ["Remove the file's first line. Only a shell needs it."],
  compiler: () => ["Engines do not read this as it is. Compile the file with Babel, TypeScript or your bundler."],
  nothing: (findings) => [
    `Nothing lowers this. Rewrite the code, ${packagesOf(findings) ? `use a version of ${packagesOf(findings)} without it, ` : ""}or raise the target.`,
  ],
};

export function suggestCures(findings: Finding[], targets: Targets): string[] {
  const groups = new Map<Remedy, Finding[]>();
  // A bundler that is given so old a target gives up, and preset-env lowers the rest as well.
  const needsPresetEnv = findings.some((finding) => featureOf(finding).remedy === "preset-env");
  for (const finding of findings) {
    const { remedy } = featureOf(finding);
    append(
      groups,
      remedy === "fields" ? "private" : remedy === "target" && needsPresetEnv ? "preset-env" : remedy,
      finding,
    );
  }
  return Object.entries(CURES).flatMap(([remedy, cure]) => {
    const group = groups.get(remedy as Remedy);
    return group ? item(distinct(group.map((finding) => featureOf(finding).title)), cure(group, targets)) : [];
  });
}

function item(subjects: string[], lines: string[]): string[] {
  return [`  For ${listOf(subjects, MAX_NAMES)}:`, ...lines.map((line) => `    ${line}`)];
}

function packagesOf(findings: Finding[]): string {
  return listOf(distinct(packagesBehind(findings).map(({ name }) => name)).sort(), MAX_NAMES);
}

function runPresetEnv(findings: Finding[]): string {
  const packages = packagesOf(findings);
  if (packages)
    return `run @babel/preset-env with these targets on ${packages} too: most setups leave node_modules out`;
  const isOwn = findings.every(({ origin }) => origin.kind === "project");
  return `run @babel/preset-env with these targets on ${isOwn ? "these files" : "all that is bundled, node_modules too"}`;
}

/** @vitejs/plugin-legacy writes each chunk twice, and gives an old engine only the one with this in its name. */
const LEGACY_CHUNK = /-legacy[-.][^/\\]*$/;

export function adviseOnLegacyBuild(findings: Finding[], files: { file: string }[]): string[] {
  const isLegacy = ({ file }: { file: string }): boolean => LEGACY_CHUNK.test(file) && !file.includes("node_modules");
  if (!files.some(isLegacy) || findings.every(isLegacy)) return [];
  return [
    '  If @vitejs/plugin-legacy made this, an old engine loads only its legacy chunks. Check those: --only "*-legacy*.js"',
  ];
}

/** Next.js compiles by the project's browserslist, and the usual cures do not reach it. */
export function adviseOnNextBuild(findings: Finding[]): string[] {
  return findings.some(({ file }) => /(^|[/\\])[._]next[/\\]/.test(file))
    ? ["  Next.js has settings of its own for this: see docs/setup.md#nextjs in this package."]
    : [];
}

/** `withCoreJs` is a file that is known to hold a part of core-js. */
export function suggestPolyfills(uses: Finding[], areFindings: boolean, withCoreJs: string | undefined): string[] {
  const byPolyfill = new Map<string | undefined, string[]>();
  for (const name of distinct(uses.map(({ feature }) => feature))) append(byPolyfill, polyfillOf(name), name);
  const lines = [...byPolyfill].flatMap(([polyfill, names]) =>
    item(
      names,
      polyfill
        ? [
            withCoreJs && polyfill.includes("core-js")
              ? `${withCoreJs} has core-js. See that it loads before all other code, and has the parts for these.`
              : `Load a polyfill before all other code: ${polyfill}.`,
            `If you have one, say so: --polyfilled ${names.length > MAX_NAMES ? "<names>" : names.join(",")}`,
          ]
        : ["No polyfill can be exact. See that this code does not run there, or raise the target."],
    ),
  );
  return lines.length && !areFindings
    ? [...lines, "  Built-ins do not fail this check. To list their places and fail on them, add --built-ins."]
    : lines;
}
