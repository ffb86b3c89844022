// What the docs promise for each class of a drawn project. Each exemption names the limit that it stands for.
import { HOMES, hasPrivateBox, IMPORT_RUNTIME } from "./project.mjs";

function isAccepted({ options: { include, exclude } }, name) {
  const home = HOMES[name];
  if (include) return home.startsWith("src/");
  return !exclude || (exclude.includes("lazy") ? home !== HOMES.Lazy : home.startsWith("src/"));
}

const isPrivate = (config, name, isEdited) =>
  name === "Box" ? hasPrivateBox(config, isEdited) : config.hasPrivateSyntax;

/** In esbuild, a file that an earlier plugin loads reaches only the output pass: after the target and after the hash. */
function isLoadedEarlier({ bundler, neighbours }, name) {
  const loader = { Box: "stamp", Virtual: "virtual" }[name];
  return bundler === "esbuild" && neighbours.some((neighbour) => neighbour.isBefore && neighbour.name === loader);
}

/**
 * Decorators are compiled after the last hook here, and in the same step an old target lowers the class. For a storage
 * that a filter has chosen, esbuild's plugin has them compiled first.
 */
function waitsForDecorators({ bundler, typeScript, options: { storage, include, exclude } }, name) {
  const isCompiledFirst = storage === "property" && Boolean(include ?? exclude);
  const waits = bundler === "rolldown" || (bundler === "esbuild" && !isCompiledFirst);
  return name === "Model" && typeScript === "decorators" && waits;
}

const meetsTargetFirst = (config, name) => isLoadedEarlier(config, name) || waitsForDecorators(config, name);

/** Rspack's plugin goes by the file on disk. */
const isGeneratedInRspack = ({ bundler }, name) => bundler === "rspack" && name === "Virtual";

/** The exemptions that a draw has used, for the run's summary. */
export const used = new Set();
const excuse = (limit, applies) => applies && Boolean(used.add(limit));

export function hashesFollowOptions(config, names) {
  const isLate = names.some((name) => isLoadedEarlier(config, name));
  const isGenerated = config.mode === "development" && names.some((name) => isGeneratedInRspack(config, name));
  return !excuse("hash before the output pass", isLate || isGenerated);
}

/** A lowered module is larger. A draw whose chunks go by size must then be the same once they do not. */
export function withoutSizes(config) {
  const { bundler, chunks, ignoresSizes } = config;
  const goesBySize = /^(webpack|rspack)$/.test(bundler) && chunks !== "split everything" && !ignoresSizes;
  return excuse("a rule that goes by size", goesBySize) && { ...config, ignoresSizes: true };
}

/** Rspack's loader is part of a module's id, from which a chunk with no name gets its number, or a suffix. */
const CHUNK_ID = /^\d+(?=\.)|(?<=_js-_)[\da-f]{4}/;
export const withoutId = ({ bundler }, name) =>
  excuse("ids of Rspack's chunks", bundler === "rspack" && CHUNK_ID.test(name)) ? name.replace(CHUNK_ID, "id") : name;

/** `theirs` has the storage of each class without the plugin, and `found` with it. */
export function storagesFor(config, theirs, found, isEdited, warnings) {
  const ours = /symbol|property/.test(config.options.storage) ? "symbol" : "hidden";
  const names = Object.keys(theirs);
  const isLate = names.some((name) => meetsTargetFirst(config, name));
  const isBlind = config.bundler === "esbuild" && config.minifier && isLate;
  const expected = (name) => {
    if (!isPrivate(config, name, isEdited)) return theirs[name];
    const inDoubt = warnings.includes("(unknown-origin-storage)") ? "hidden" : ours;
    if (!isAccepted(config, name))
      return excuse("minified names in the output pass", isBlind && found[name] === inDoubt) ? inDoubt : theirs[name];
    if (excuse("the target before the output pass", theirs[name] === "another" && meetsTargetFirst(config, name)))
      return "another";
    const instead = { native: "(unknown-origin)", hidden: "(unknown-origin-storage)" }[found[name]];
    const isWarned = isLate && found[name] !== ours && warnings.includes(instead);
    return excuse("a warning of unknown origin", isWarned) ? found[name] : ours;
  };
  return Object.fromEntries(names.map((name) => [name, expected(name)]));
}

/**
 * Without the plugin, an old target puts the bundler's own helpers into the graph of chunks, and with it, `"import"` puts
 * in a dependency. Then the chunks must be those of a twin, in which each module that we lower is written plainly.
 */
export const needsTwin = ({ target, bundler, options }) =>
  options.runtime === "import" || /^es20/.test(target ?? (bundler.startsWith("vite") ? "es2020" : ""));

export const twinOf = (config, isEdited) => (name) => {
  const hasPrivate = isPrivate(config, name, isEdited);
  const isLate = meetsTargetFirst(config, name) || isGeneratedInRspack(config, name);
  const isPlain = isAccepted(config, name) && !isLate && (hasPrivate || config.options.classFields === "all");
  // An assigned field needs no helper, and nor does a renamed member.
  const definesFields = { Model: config.typeScript === "defines fields", View: !hasPrivate }[name] ?? true;
  const needsHelpers = definesFields || (hasPrivate && config.options.storage !== "property");
  return {
    isPlain,
    importsRuntime: isPlain && needsHelpers && config.options.runtime === "import" && name !== "Script",
  };
};

/** A CommonJS module can import the runtime once Rollup's commonjs plugin has made it an ES module. */
export function twinPlugins(config) {
  const isConverted = config.bundler === "vite7" || (config.bundler === "rollup" && config.mode === "production");
  if (!isConverted || !twinOf(config, true)("Common").importsRuntime) return [];
  const handler = (code, id) => (id.startsWith("/") && id.endsWith(HOMES.Common) ? IMPORT_RUNTIME + code : null);
  return [{ name: "twin", enforce: "post", transform: { order: "post", handler } }];
}
