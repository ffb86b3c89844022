// Programs for `storage: "property"`. They use each member on an object that has it, and give a class no reason to fall
// back. They lean on what a renaming must keep: the syntax of each use, names, scopes and the order of initialisation.
const fc = require("fast-check");
const { either, many, nested, pick, text, weighted } = require("./grammar.js");
const { atHome, home } = require("./homes.js");

/** Code that can use these members. `variables` can be assigned, `methods` only read and called. */
function codeFor(sides) {
  const use = (kinds, dot) =>
    either(
      ...sides.map((side) => {
        const names = kinds.flatMap((kind) => side[kind]);
        return text`${pick(...side.receivers, ...(dot === "?." ? ["peer?.none", "null"] : []))}${pick(dot)}${pick(...names)}`;
      }),
    );
  const target = use(["variables"], ".");
  const member = use(["variables", "methods", "methods"], ".");
  const optional = use(["variables", "methods"], "?.");
  return fc.letrec((tie) => {
    const [value, body] = [tie("expression"), tie("statements")];
    return {
      expression: nested(
        2,
        weighted(4, pick("1", '"5"', "null", "2n", "this", "a", "b", "note(@, 3)", "spy()", "watcher", "who")),
        weighted(5, member),
        weighted(3, text`(${target} ${pick("=", "=", "+=", "**=", "??=", "||=", "&&=")} ${value})`),
        either(text`${target}++`, text`(--${target})`, text`(typeof ${member})`),
        weighted(4, either(text`${member}(${value})`, text`${member}(${value})`, text`${member}(${value})?.next?.()`)),
        either(text`${member}?.(${value})`, text`${optional}(${value})`, text`${optional}?.(${value})?.self`),
        either(optional, text`${optional}.self`, text`(${optional}.me)()`, text`(delete ${optional}.x)`),
        either(
          fc.tuple(member, value).map(([tag, part]) => `${tag}\`x\${${part}}\``),
          text`(tick(), new ${member}(${value}))`,
        ),
        either(
          text`([${target} = ${value}, ...${target}] = items())`,
          text`({ [note(@, "self")]: ${target}, no: ${target} = ${value} } = watcher)`,
        ),
        weighted(2, either(text`(() => (tick(), ${value}))`, text`later(() => ${value})`, text`[${value}]`)),
        either(
          pick("super.who?.()", "super.self", "new.target", "raise()", "(function () { return this; })"),
          text`new (class { #inner = this; constructor(a) { record(this.#inner); } })(${value})`,
          // It has a `#p` of its own, though not in its heritage.
          text`new (class extends (record(${value}), Object) { #p = note(@, 4); constructor() { super(); record(this.#p); } })()`,
        ),
      ),
      statements: many(
        nested(
          1,
          weighted(8, text`attempt(() => ${value});`),
          weighted(2, text`record(${value});`),
          either(
            text`if (toss()) { ${body} } else { ${body} }`,
            text`for (${target} of items()) { ${body} }`,
            text`${target} = ${value};`,
            text`{ const Symbol = a; ${body} }`,
          ),
        ),
        3,
      ),
    };
  });
}

const quiet = pick("1", "[]", "null", "a", "b", "see", "note(@, 2)", "() => this", "function () {}", "class {}");

/** A method, and an accessor or a second method. */
function methodsOf(prefix, method, accessor, { expression, statements }) {
  const start = pick(prefix + method);
  const awaiting = text`try { record(this.${pick(accessor)} = await a); } catch (error) { caught(error); }`;
  return fc.tuple(
    either(
      text`${start}(a, b = ${pick("a", "this")}) { tick(); ${statements} return ${expression}; }`,
      text`${start}(a, b) { tick(); record(this); record(arguments.length); ${statements} }`,
      text`${pick(prefix)}async ${pick(method)}(a, b) { tick(); attempt(() => ${expression}); ${awaiting} }`,
      text`${pick(prefix)}*${pick(method)}(a, b) { tick(); ${statements} yield ${expression}; }`,
    ),
    text`${pick(prefix)}get ${pick(accessor)}() { tick(); ${statements} return ${expression}; }`,
    text`${pick(prefix)}set ${pick(accessor)}(a) { tick(); ${statements} }`,
  );
}

function classWith({ hasMethods, hasStatics }) {
  const side = (receivers, fields, method, accessor) => ({
    receivers,
    variables: hasMethods ? [...fields, accessor] : fields,
    methods: hasMethods ? [method] : [],
  });
  const instance = side(["this", "this", "this", "note(@, this)", "(peer ?? this)"], ["#p", "#q"], "#m", "#r");
  const statics = (...receivers) => side(receivers, ["#s"], "#t", "#u");
  const code = codeFor(hasStatics ? [instance, instance, statics("C")] : [instance]);
  const staticCode = codeFor([statics("this", "this", "C", "note(@, this)")]);
  const { expression, statements } = code;

  const later = either(quiet, expression, text`attempt(() => ${expression})`, text`() => (tick(), ${expression})`);
  // These come first, so that all other code finds them.
  const first = text`${either("#p;", text`#p = ${quiet};`)}
${either("#q;", text`#q = ${quiet};`, "#q = this.#p;")}
${hasStatics ? text`static #s = ${quiet};` : pick("")}`;
  const rest = fc
    .tuple(
      fc.tuple(text`#late = ${later};`),
      fc.array(either(text`${pick("open", '[note(@, "key")]')} = ${later};`, '[note(@, "method")]() {}'), {
        maxLength: 2,
      }),
      hasMethods ? methodsOf("", "#m", "#r", code) : pick([]),
      hasStatics && hasMethods ? methodsOf("static ", "#t", "#u", staticCode) : pick([]),
      hasStatics
        ? fc.array(
            either(
              text`static other = attempt(() => ${staticCode.expression});`,
              text`static { ${staticCode.statements} }`,
            ),
            { maxLength: 2 },
          )
        : pick([]),
    )
    .map((groups) => groups.flat());
  const shuffled = fc.tuple(rest, fc.array(fc.nat(20), { minLength: 12, maxLength: 12 })).map(([members, order]) =>
    members
      .map((member, index) => [order[index], member])
      .sort(([x], [y]) => x - y)
      .map(([, member]) => member)
      .join("\n"),
  );

  const parameters = pick(
    "",
    "a, b",
    "c, d",
    "c, d = note(@, arguments.length)",
    "c, { self: d } = watcher",
    "c, see = () => c",
  );
  const locals = pick("", "", "var a;", "function see() {}", "{ let b; }", "const C = 1;");
  const work = codeFor([instance]).statements;
  const body = text`${locals} ${work}`;
  const superCall = pick("super();", "super();", "note(@); super();", "if (toss()) super(); else record(super());");
  const shape = either(
    fc.constant(["", ""]),
    fc.constant(["extends PlainParent", ""]),
    text`constructor(${parameters}) { ${body} }`.map((made) => ["", made]),
    // With no locals, since terser takes a name in a default value for the body's variable.
    text`constructor(c = attempt(() => ${expression})) { ${work} }`.map((made) => ["", made]),
    text`constructor(${parameters}) { ${superCall} ${body} }`.map((made) => ["extends PlainParent", made]),
  );
  const ending = pick("record(this.#late);", "attempt(() => this.#late());");
  return fc.tuple(shape, first, shuffled, statements, ending, hasStatics ? staticCode.statements : pick("")).map(
    ([[heritage, construct], fields, members, run, end, runStatic]) => `${heritage} {
${fields}
${members}
${construct}
run(a, b) { ${run} ${end} }
static run(a, b) { ${runStatic} }
get self() { return this; }
me() { return this; }
}`,
  );
}

const classes = [true, false].flatMap((hasMethods) =>
  [true, false].map((hasStatics) => classWith({ hasMethods, hasStatics })),
);

const orderly = fc.tuple(fc.oneof(...classes), home).map(([rest, place]) => {
  let count = 0;
  return {
    ...atHome(
      place,
      rest.replaceAll("@", () => count++),
    ),
    isOrderly: true,
  };
});

module.exports = { orderly };
