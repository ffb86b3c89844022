const { pathMatcher } = require("../dist/paths/matcher.js");
const { ROOT, sandbox } = require("./support/sandbox.js");

const STORE = "node_modules/.pnpm";
const FILES = {
  main: "app/src/main.js",
  deep: "app/src/deep/.hidden/a.test.js",
  admin: "app/src/admin/p.js",
  group: "app/src/(admin)/p.js",
  i: "app/src/i/p.js",
  id: "app/src/[id]/p.js",
  slug: "app/src/deep/[[...slug]]/p.ts",
  braces: "app/{a,b}/p.js",
  a: "app/a/p.js",
  bang: "app/!old/p.js",
  sibling: "app/src-old/p.js",
  grid: `${STORE}/grid@1/node_modules/grid/lib/p.js`,
  ui: `${STORE}/@acme+ui@1/node_modules/@acme/ui/p.mjs`,
  workspace: "packages/own/p.js",
};
const box = sandbox(Object.fromEntries(Object.values(FILES).map((path) => [path, ""])));
box.link("app/node_modules/grid", `../../${STORE}/grid@1/node_modules/grid`);
box.link("app/node_modules/@acme/ui", `../../../${STORE}/@acme+ui@1/node_modules/@acme/ui`);
box.link("app/node_modules/own", "../../packages/own");
box.link("shortcut", "app");

const matched = (patterns, base = "app") => {
  const matches = pathMatcher(patterns, box.path(base));
  return Object.keys(FILES)
    .filter((name) => matches(box.path(FILES[name])))
    .join(" ");
};

test.each([
  [[], ""],
  ["src", "main deep admin group i id slug"],
  ["./src/deep/", "deep slug"],
  ["src/main.js", "main"],
  ["src/*", "main"],
  ["src/**/*.test.js", "deep"],
  ["./**/*.mjs", ""],
  ["**/*.mjs", "ui"],
  ["../packages/*/*.js", "workspace"],
  [box.path("app/src/*/p.js"), "admin group i id"],
  [/\/grid\//g, "grid"],
  // Globs that name folders.
  ["src/{admin,i}", "admin i"],
  ["../*/src/", "main deep admin group i id slug"],
  ["**/node_modules", "grid ui"],
  ["**/node_modules/grid", "grid"],
  ["node_modules/gr*", "grid"],
  ["node_modules/@acme/*", "ui"],
  ["node_modules/(grid)/**", "grid"],
  // Names that look like globs.
  ["src/(admin)", "group"],
  ["src/(admin)/*.js", "group"],
  ["src/\\(admin\\)/*.js", "group"],
  ["**/(admin)/**", "group"],
  ["src/(admin|i)/**", "admin i"],
  ["src/[id]/**", "id"],
  ["src/[hij]/**", "i"],
  ["**/[[...slug]]/*.{js,ts}", "slug"],
  ["{a,b}", "braces"],
  ["{a,c}/*", "a"],
  ["!old", "bang"],
  // A leading `!`.
  [["src", "!src/deep", "!**/p.js"], "main"],
  [["src", "!src/*/*", "!src/deep", "src/i"], "main i"],
  [["!**/node_modules/**", "!**/p.*", "node_modules/grid"], "main deep grid"],
  ["!**/p.*", "main deep"],
  ["!(a|b)/p.js", "braces bang sibling"],
  // Links.
  ["node_modules/grid", "grid"],
  ["node_modules/grid/**", "grid"],
  ["node_modules/grid/lib/*.js", "grid"],
  ["node_modules/grid/*.js", ""],
  ["node_modules/gr*/**/*.js", "grid"],
  ["node_modules/{own,@acme/ui}/**", "ui workspace"],
  ["node_modules/@acme", "ui"],
  ["node_modules/@*/**", "ui"],
  ["node_modules", "grid ui"],
  [["node_modules/**", "!node_modules/grid"], "ui"],
  ["node_modules/own", "workspace"],
])("%p matches %p", (patterns, expected) => {
  expect(matched(patterns)).toBe(expected);
});

test("the base may be a link, or have a name that looks like a glob", () => {
  expect([matched("src/*.js", "shortcut"), matched("*.js", "app/src/[id]")]).toEqual(["main", "id"]);
});

test("a package that a glob leaves out is left out of pnpm's store too", () => {
  expect(matched("node_modules/!(grid)/**", ".")).toBe("ui");
});

test("a folder that does not exist yet is still a folder", () => {
  expect(pathMatcher("made/{x,y}", box.cwd)(box.path("made/{x,y}/a.js"))).toBe(true);
});

test("picomatch is loaded only for a glob", async () => {
  const loads = (patterns) =>
    box.node(
      "-p",
      `require(${JSON.stringify(`${ROOT}/dist/paths/matcher.js`)}).pathMatcher(${patterns})("a.js");
      Object.keys(require.cache).some((path) => path.includes("picomatch"))`,
    );
  expect([await loads('["app", "app/src/**", "!app/src/(admin)", /a/]'), await loads('"app/*.js"')]).toEqual([
    "false\n",
    "true\n",
  ]);
});
