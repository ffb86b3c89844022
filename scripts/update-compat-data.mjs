// Cuts @mdn/browser-compat-data down to what `check --targets` needs. Run it after an upgrade of that package.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const { __meta, browsers, javascript } = createRequire(import.meta.url)("@mdn/browser-compat-data");
const { builtins, ...language } = javascript;

/** browserslist's name for each engine, and MDN's. */
const ENGINES = {
  chrome: "chrome",
  edge: "edge",
  firefox: "firefox",
  safari: "safari",
  ios_saf: "safari_ios",
  opera: "opera",
  ie: "ie",
  and_chr: "chrome_android",
  and_ff: "firefox_android",
  android: "webview_android",
  op_mob: "opera_android",
  samsung: "samsunginternet_android",
  node: "nodejs",
  deno: "deno",
  bun: "bun",
};
const WITHOUT_V8 = ["firefox", "and_ff", "safari", "ios_saf", "ie", "bun"];

/** MDN dates only some built-ins. One that is neither dated nor here is still a proposal. */
const EDITIONS = [
  [2015, /^RegExp\.prototype\.(sticky|unicode)$/],
  [2020, /^BigInt\./],
  [2024, /\.(groupBy|withResolvers|isWellFormed|detached|transfer|transferToFixedLength|unicodeSets)$/],
  [2025, /^Set\.|^Iterator(\.from|\.prototype\.(?!chunks|includes|join|windows).*)?$|Float16|\.(f16round|try|escape)$/],
  [2026, /\.(fromAsync|isError|sumPrecise|concat|getOrInsert\w*|isRawJSON|rawJSON)$|^Uint8Array\./],
];

/** MDN has pages for these, but no program can name them so. */
const NOT_GLOBAL = /^(Async(Function|Iterator)|(Async)?Generator(Function)?|TypedArray)$/;
const NOT_STATIC = /^(\w*Error\.(cause|errors?|suppressed)|Function\.name|Intl\.Segments)$/;

const compare = (one, other) => one.localeCompare(other, "en", { numeric: true });
const tidy = (version) => version.replace("≤", "").replace(/(\.0)+$/, "");

/** The versions of an engine that have a feature, as in "12.17-13 13.2". MDN's "partial" means that it parses. */
function ranges(statements, accepts) {
  const merged = [];
  const usable = [statements ?? []]
    .flat()
    .filter((one) => /\d/.test(one.version_added) && !one.flags && !one.prefix && !one.alternative_name && accepts(one))
    .map((one) => [tidy(one.version_added), /\d/.test(one.version_removed) ? tidy(one.version_removed) : ""])
    .sort(([one], [other]) => compare(one, other));
  for (const range of usable) {
    if (merged.at(-1)?.[1] === range[0]) merged.at(-1)[1] = range[1];
    else merged.push(range);
  }
  return merged.map((range) => range.filter(Boolean).join("-")).join(" ");
}

/** `pick` gives the entry that speaks for an engine. */
const mixedRow = (pick, accepts = () => true) =>
  Object.entries(ENGINES)
    .map(([engine, name]) => ranges(pick(engine).__compat.support[name], accepts))
    .join("|");
const row = (entry, accepts) => mixedRow(() => entry, accepts);

function isEs5({ __compat }) {
  const isNewer = __compat.tags?.some((tag) => /ecmascript-20/.test(tag));
  return Number.parseFloat(ranges(__compat.support.ie, () => true)) <= (isNewer ? 9 : 10);
}

function* entriesOf(parent, prefix = "") {
  for (const [name, entry] of Object.entries(parent)) {
    if (name === "__compat") continue;
    if (entry.__compat) yield [prefix + name, entry];
    yield* entriesOf(entry, `${prefix}${name}.`);
  }
}

function syntaxRows() {
  const { classes, operators, statements } = language;
  const inSloppyCode = ({ notes }) => !/strict mode.* is required/i.test(notes ?? "");
  const newer = [...entriesOf(language)].filter(([, entry]) => !isEs5(entry));
  return {
    ...Object.fromEntries(newer.map(([key, entry]) => [key, row(entry)])),
    "builtins.BigInt": row(builtins.BigInt),
    "builtins.JSON.json_superset": row(builtins.JSON.json_superset),
    ...Object.fromEntries(
      ["sticky", "unicode", "dotAll", "hasIndices", "unicodeSets"].map((flag) => [
        `builtins.RegExp.${flag}`,
        row(builtins.RegExp[flag]),
      ]),
    ),
    // Node 12.17 got all of modules at once, but MDN says so only of `import`.
    ...Object.fromEntries(
      [...entriesOf({ export: statements.export }, "statements.")]
        .filter(([key]) => !key.includes("arbitrary"))
        .map(([key, entry]) => [key, mixedRow((engine) => (engine === "node" ? statements.import : entry))]),
    ),
    // Node got both forms of `import source` at once, but MDN says so only of the call.
    "statements.import.import_source": mixedRow(
      (engine) => (engine === "node" ? operators : statements).import.import_source,
    ),
    "derived.sloppy_let": row(statements.let, inSloppyCode),
    "derived.sloppy_class": row(classes, inSloppyCode),
    // No table has `o?.#x`. V8 refused it until 8.4, the version that brought private methods.
    "derived.optional_private_access": mixedRow((engine) =>
      WITHOUT_V8.includes(engine) ? classes.private_class_fields : classes.private_class_methods,
    ),
  };
}

function editionOf(name, { tags = [] }) {
  // Intl is a standard of its own, on which an edition of the language has no say.
  if (name.startsWith("Intl")) return 5;
  const tagged = tags.map((tag) => /ecmascript-(20\d\d)/.exec(tag)?.[1]).find(Boolean);
  return tagged ?? EDITIONS.find(([, pattern]) => pattern.test(name))?.[0] ?? "next";
}

function builtInRows() {
  const rows = {};
  const add = (name, entry) => {
    const { status } = entry.__compat;
    if (isEs5(entry) && !/^(Array|Data|Int|Uint|Float)\w+$/.test(name)) return;
    if (status.deprecated || !status.standard_track || NOT_STATIC.test(name)) return;
    rows[name] = `${editionOf(name, entry.__compat)}|${row(entry)}`;
  };
  for (const [owner, entry] of Object.entries(builtins)) {
    if (NOT_GLOBAL.test(owner)) continue;
    // Iterators are far older than the global that is named for them.
    add(owner, owner === "Iterator" ? entry.Iterator : entry);
    for (const [name, member] of Object.entries(entry)) {
      if (name === owner || !member.__compat || /^@@|[a-z]_[a-z]/.test(name)) continue;
      add(`${owner}${/prototype\./.test(member.__compat.spec_url) ? ".prototype" : ""}.${name}`, member);
    }
  }
  return rows;
}

const newestOf = (name) => Object.keys(browsers[name].releases).map(tidy).sort(compare).at(-1);
const data = {
  source: `@mdn/browser-compat-data ${__meta.version}`,
  newest: Object.fromEntries(Object.entries(ENGINES).map(([engine, name]) => [engine, newestOf(name)])),
  syntax: syntaxRows(),
  builtIns: builtInRows(),
};
const path = process.argv[2] ?? fileURLToPath(new URL("../src/targets/support/compat-data.json", import.meta.url));
writeFileSync(path, `${JSON.stringify(data, null, 2)}\n`);
