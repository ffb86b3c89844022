// Draws the configuration of one build. The same seed gives the same one.

export const BUNDLERS = ["vite7", "vite", "rollup", "rolldown", "webpack", "rspack", "esbuild"];

function randomFrom(seed) {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** The rules for chunks that a bundler has. `chunking.mjs` spells them out. */
function chunkRules(bundler) {
  if (bundler === "esbuild") return [];
  if (bundler === "webpack" || bundler === "rspack") return ["split all", "split everything", "vendor group"];
  const manual = ["vendor", "vendor and app", "lazy by name"];
  return [...manual, ...(bundler === "rollup" || bundler === "vite7" ? ["listed"] : ["groups", "shallow groups"])];
}

export function draw(seed) {
  const random = randomFrom(Math.imul(seed, 0x85ebca6b));
  const pick = (...values) => values[Math.floor(random() * values.length)];
  const chance = (share) => random() < share;
  const bundler = BUNDLERS[seed % BUNDLERS.length];
  const isWebpack = bundler === "webpack" || bundler === "rspack";
  const format = pick("es", "es", "cjs", "iife", bundler === "esbuild" ? "iife" : "umd");
  const canSplit = isWebpack || format === "es" || (format === "cjs" && bundler !== "esbuild");
  const options = {
    storage: pick(undefined, undefined, "symbol", "adaptive", "property"),
    runtime: pick(undefined, undefined, undefined, "inline", "import", "import"),
    classFields: pick(undefined, undefined, undefined, undefined, undefined, "all"),
    ...pick({}, {}, {}, { exclude: "**/node_modules/**" }, { exclude: "**/lazy.js" }, { include: "**/src/**" }),
  };
  return {
    seed,
    bundler,
    format,
    mode: pick("production", "development"),
    minifier: pick(false, "own", bundler.startsWith("vite") || bundler.startsWith("roll") ? "terser" : "own"),
    maps: pick(false, "file", "file", "inline", ...(isWebpack && format !== "es" ? ["eval", "eval-source-map"] : [])),
    // Rollup has no target, and webpack's lowers nothing.
    target: bundler === "rollup" || isWebpack ? undefined : pick(undefined, "esnext", "es2022", "es2020", "es2017"),
    hashes: chance(0.4),
    lazyChunks: canSplit ? pick(0, 1, 2) : 0,
    entries: (canSplit || bundler === "esbuild") && chance(0.5) ? ["main", "other"] : ["main"],
    chunks: (canSplit && chance(0.7) && pick(...chunkRules(bundler))) || false,
    banner: chance(0.3),
    externals: pick(false, false, "by name", format === "es" || format === "cjs" ? "all packages" : "by name"),
    hasPrivateSyntax: chance(0.8),
    typeScript: pick(false, false, "defines fields", "assigns fields", "decorators"),
    jsx: chance(0.3),
    assets: chance(0.4),
    esDependency: chance(0.6),
    commonJsDependency: chance(0.5),
    script: chance(0.3),
    neighbours: ["stamp", "virtual"].filter(() => chance(0.3)).map((name) => ({ name, isBefore: chance(0.5) })),
    options: JSON.parse(JSON.stringify(options)),
    edit: pick(false, false, "a value", "adds private syntax"),
  };
}
