const { onDrive, onZ } = require("./wine.js");

const moduleOf = (name) =>
  `class A { #${name} = "${name}"; get() { return this.#${name}; } }\nreport(new A().get());\n`;

test.concurrent.each(["webpack", "rollup"])("%s lowers the modules that include and exclude choose", async (tool) => {
  const far = onDrive("D", { "lib/far.js": moduleOf("far") });
  const imports = ["./Vendor/v.js", "./(admin)/p.js", far.at("lib/far.js")];
  const box = onDrive("C", {
    "src/main.js": imports.map((path) => `import ${JSON.stringify(path)};\n`).join("") + moduleOf("main"),
    "src/Vendor/v.js": moduleOf("vendor"),
    "src/(admin)/p.js": moduleOf("group"),
  });
  const cases = [
    [{}, ""],
    [{ include: box.at("src/**") }, "far"],
    [{ include: [box.at("src/(admin)/*.js"), far.at("lib")] }, "vendor main"],
    [{ include: ["src\\**\\*.js", "!src\\vendor"] }, "vendor far"],
    [{ exclude: [box.at("SRC/VENDOR").toLowerCase(), far.at("**/*.js").replaceAll("\\", "/")] }, "vendor far"],
    [{ exclude: ["**/lib/**", { regExp: "src/Vendor/" }, { regExp: "\\\\\\(admin\\)\\\\" }] }, "vendor group far"],
  ];
  box.write("options.json", JSON.stringify(cases.map(([options]) => options)));
  const { code, stdout, stderr } = await box.node(onZ(require.resolve("./build.cjs")), tool);
  expect([code, stderr]).toEqual([0, ""]);
  const sorted = (names) => names.split(" ").sort().join(" ");
  expect(JSON.parse(stdout).map(({ left, values }) => [sorted(left), values])).toEqual(
    cases.map(([, left]) => [sorted(left), ["vendor", "group", "far", "main"]]),
  );
});
