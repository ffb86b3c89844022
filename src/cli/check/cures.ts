/** What to do about the syntax and built-ins that were found, and about nothing else. */
import { append } from "../../common/groups.js";
import { FEATURES, type FeatureId, type Remedy } from "../../targets/features.js";
import { polyfillOf } from "../../targets/polyfills.js";
import { esbuildNameOf } from "../../targets/support/engines.js";
import { oldestOf, type Targets } from "../../targets/support/profile.js";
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
    const names = esbuildTargets(findings, targets);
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
  modules: () => [
    'Bundle it into a script: the format "iife" for a browser, or "cjs" for Node. In Vite, add @vitejs/plugin-legacy.',
  ],
  "import-options": () => ["Let your bundler bundle what is imported, and do not mark it as external."],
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

/** For an engine that esbuild has no name for, the edition before the oldest feature that it lacks stands in. */
function esbuildTargets(findings: Finding[], targets: Targets): string[] {
  const versions = new Map<string, string>();
  for (const { engine, version } of oldestOf(targets)) {
    const name = engine === "es" ? "es" : esbuildNameOf(engine);
    const known = name && versions.get(name);
    if (name && /^\d/.test(version) && (!known || Number.parseFloat(version) < Number.parseFloat(known)))
      versions.set(name, version);
  }
  for (const finding of findings) {
    if (finding.needs.every(({ engine }) => engine === "es" || esbuildNameOf(engine))) continue;
    const { edition } = featureOf(finding);
    const before = typeof edition === "number" ? edition - 1 : LAST_EDITION_BEFORE_PROPOSALS;
    versions.set("es", String(Math.min(before, Number(versions.get("es") ?? before))));
  }
  return [...versions].map(([name, version]) => name + version);
}

const LAST_EDITION_BEFORE_PROPOSALS = 2024;

export function suggestPolyfills(uses: Finding[], areFindings: boolean): string[] {
  const byPolyfill = new Map<string | undefined, string[]>();
  for (const name of distinct(uses.map(({ feature }) => feature))) append(byPolyfill, polyfillOf(name), name);
  const lines = [...byPolyfill].flatMap(([polyfill, names]) =>
    item(
      names,
      polyfill
        ? [
            `Load a polyfill before all other code: ${polyfill}.`,
            `If you have one, say so: --polyfilled ${names.length > MAX_NAMES ? "<names>" : names.join(",")}`,
          ]
        : ["No polyfill can be exact. See that this code does not run there, or raise the target."],
    ),
  );
  return lines.length && !areFindings
    ? [...lines, "  Built-ins do not fail this check. To list their places and fail on them, add --built-ins."]
    : lines;
}
