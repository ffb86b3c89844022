// A fast-check generator of programs that use private members. It leans on what the lowering
// optimises: shared lookups, guards that outlive a miss, and initialisation that is not staged.
const fc = require("fast-check");
const { either, many, nested, pick, text, weighted } = require("./grammar.js");

const { atHome, home } = require("./homes.js");

const NAMES = ["#p", "#q", "#r", "#keys"];

const name = pick(...NAMES);
const variable = pick("a", "a", "b");

// Each `@` becomes a number of its own, so that the log shows the order of effects.
const { expression, statements } = fc.letrec((tie) => {
  const [value, body] = [tie("expression"), tie("statements")];
  const functionBody = body.map((code) => code.replaceAll("super.", "this."));
  const receiver = nested(
    1,
    weighted(14, pick("this", "this", "this", "a", "a", "b", "C", "leaked")),
    weighted(2, text`note(@, ${pick("this", "a", "null", "C", "leaked")})`),
    weighted(1, text`(${value})`),
  );
  const member = text`${receiver}.${name}`;
  const optional = text`${receiver}?.${name}`;
  return {
    expression: nested(
      2,
      weighted(
        4,
        pick("1", '"5"', "null", "2n", "this", "a", "note(@, 3)", "spy()", "stamp(a)", "stamp(this)", "watcher", "who"),
      ),
      weighted(5, member),
      weighted(3, text`(${member} = ${value})`),
      weighted(2, text`(${member} ${pick("+=", "??=", "||=", "&&=")} ${value})`),
      either(text`${member}++`, text`(--${member})`, text`(typeof ${member})`),
      weighted(4, text`${member}(${value})`),
      either(text`drive(${member}(${value}))`, text`${member}(${value})()`),
      either(
        text`${member}?.(${value})`,
        text`${optional}(${value})`,
        text`(${optional})(${value})`,
        text`${optional}?.(${value})?.${name}`,
      ),
      either(
        optional,
        text`${optional}.self.${name}`,
        text`${receiver}?.me?.().${name}`,
        text`(${optional}.me)()`,
        text`(delete ${optional}.x)`,
      ),
      either(
        text`${member}\`x\${${value}}\``.map((code) => code.replace(/\\([`$])/g, "$1")),
        // The member can be the class itself, and how deep a stack goes is not behaviour.
        text`(tick(), new ${member}(${value}))`,
      ),
      weighted(2, text`(${name} in ${receiver})`),
      either(
        text`([${member} = ${value}, ...${member}] = items())`,
        text`({ [note(@, "self")]: ${member}, no: ${member} = ${value} } = watcher)`,
      ),
      either(
        text`(${variable} = ${value})`,
        text`(${value}, ${value})`,
        text`leak(${pick("this", "a", "C")})`,
        text`[${value}]`,
      ),
      weighted(2, either(text`(() => (tick(), ${value}))`, text`later(() => ${value})`, text`attempt(() => ${value})`)),
      either(
        pick("super.who()", "super.self", "new.target", "raise()", "(function () { return this; })"),
        text`({ m(x = ${value}) { ${body} } }).m.call(${receiver})`,
        text`new (class { ${name} = ${value}; [show(${value})] = ${value}; })()`,
      ),
    ),
    statements: many(
      nested(
        2,
        weighted(9, text`try { record(${value}); } catch (error) { caught(error); }`),
        weighted(2, text`record(${value});`),
        text`try { record(@); note(@, ${receiver})?.${name}; } catch (error) { caught(error); }`,
        either(
          text`a = ${pick("b", "this", "leaked")};`,
          text`try { a = ${member}; } catch (error) { caught(error); }`,
          "stamp(a);",
          "stamp(this);",
        ),
        text`{ ${body} ${pick("let", "const")} a = ${pick("b", "this", "leaked")}; ${body} }`,
        either(
          text`if (toss()) { ${body} } else { ${body} }`,
          text`switch (${value}) { case 1: let a = b; default: ${body} }`,
        ),
        either(
          text`for (${pick("const a", "let a", "a", "b")} of [this, leaked]) { ${body} }`,
          text`for (let i = 0, a = b; i < 2; i++, a = leaked) { ${body} }`,
          text`for (${member} of items()) { ${body} }`,
        ),
        either(
          text`{ attempt(hoisted); ${pick("", "const a = b;")} ${body} function hoisted() { ${functionBody} } attempt(hoisted); }`,
          text`later(() => { ${body} });`,
          text`{ const change = () => { a = b; }; record(a.${name}); ${body} change(); record(a.${name}); }`,
          text`((b) => { ${body} var a = b; ${body} })(${receiver});`,
          text`drive(function* (a) { ${functionBody} yield a; ${functionBody} }.call(${receiver}, ${receiver}));`,
        ),
      ),
      3,
    ),
  };
});

const quiet = pick("1", "[]", "{ f: () => this }", "null");
const initialiser = either(
  quiet,
  quiet,
  expression,
  text`attempt(() => ${expression})`,
  text`() => (tick(), ${expression})`,
  text`this.${name}`,
  text`attempt(this.${name})`,
  text`() => this.${name}`,
  "spy()",
  "() => who",
);
const placement = pick("", "", "", "static ");

const awaiting = either(
  "await a;",
  text`record(note(@, this).${name}(await a));`,
  text`record((await this)?.${name});`,
  text`record(note(@, this).${name}(await a)());`,
);

function declaration(key) {
  const named = fc.constant(key);
  const getter = text`get ${named}() { tick(); ${statements} return ${either(expression, expression, text`${name} in this`)}; }`;
  const setter = text`set ${named}(a) { tick(); ${statements} }`;
  const parts = fc.oneof(
    weighted(6, fc.tuple(either(`${key};`, text`${named} = ${initialiser};`, text`${named} = ${initialiser};`))),
    weighted(
      3,
      fc.tuple(
        text`${named}(a, b = ${pick("a", "this")}) { tick(); ${statements} return ${either(expression, expression, "who")}; }`,
      ),
    ),
    weighted(
      2,
      fc.tuple(
        either(
          text`async ${named}(a, b) { tick(); ${statements} ${awaiting} ${statements} }`,
          text`*${named}(a, b) { tick(); ${statements} ${awaiting.map((code) => code.replace("await", "yield"))} ${statements} }`,
          text`${named}(a, b) { tick(); record(this); record(arguments.length); record((() => arguments[0])()); ${statements} }`,
        ),
      ),
    ),
    weighted(2, either(fc.tuple(getter), fc.tuple(setter), fc.tuple(getter, setter))),
  );
  return fc.tuple(placement, parts).map(([prefix, halves]) => halves.map((half) => prefix + half).join("\n"));
}

const publicPart = either(
  text`${placement}${pick("open", "other", '[note(@, "key")]')} = ${initialiser};`,
  text`static { attempt(() => { ${statements} }); }`,
  '[note(@, "method")]() {}',
);

const parameters = either(
  "a, b",
  "a, b",
  "a, b = record(arguments.length)",
  "a, { self: b } = watcher",
  text`a, b = attempt(() => ${expression})`,
  // The constructor ends by calling `see`, which must have the variables of its body.
  pick("a, { self: b } = watcher, see = () => b", "a, see = () => a, { self: b } = watcher", "a, b, see = () => a"),
);
const seeing = 'if (typeof see === "function") a = b, attempt(see);';
const shape = either(
  fc.constant(["", ""]),
  text`constructor(${parameters}) { ${statements} ${pick(seeing)} }`.map((code) => ["", code]),
  fc.constant(["extends Parent", ""]),
  text`constructor(${parameters}) { ${many(text`attempt(() => ${expression});`, 1)} ${pick("super(a);", "super(a);", "if (toss()) super(a); else record(super(b));", "later(() => super(a)); super(a);")} ${statements} ${pick(seeing)} }`.map(
    (code) => ["extends Parent", code],
  ),
);

const members = fc
  .tuple(
    fc.tuple(...NAMES.map(declaration)),
    fc.array(publicPart, { maxLength: 2 }),
    fc.array(fc.nat(9), { minLength: 6, maxLength: 6 }),
  )
  .map(([declared, extra, order]) => {
    return [...declared, ...extra]
      .map((code, index) => [order[index], code])
      .sort(([x], [y]) => x - y)
      .map(([, code]) => code)
      .join("\n");
  });

/** The class under test in its home, with a function `make` that gives it. */
const program = fc
  .tuple(shape, members, statements, statements, home)
  .map(([[heritage, construct], declared, run, runStatic, place]) => {
    let count = 0;
    return atHome(
      place,
      `${heritage} {
static probe(o) { ${NAMES.map((key) => `attempt(() => ${key} in o);`).join(" ")} }
${declared}
${construct}
run(a, b) { ${run} }
static run(a, b) { ${runStatic} }
get self() { return this; }
me() { return this; }
}`
        .replaceAll("@", () => count++)
        // V8 aborts when it compiles `(o?.#getter)()`.
        .replace(/\?\.(#\w+)\)\(/g, (call, key) => (declared.includes(`get ${key}`) ? `?.${key}.me)(` : call)),
    );
  });

module.exports = { program };
