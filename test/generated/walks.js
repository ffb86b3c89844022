// Programs that move a variable round a ring of objects through every kind of control flow. Each
// read names the object that it reached, so a lookup that is reused once too often shows in the log.
const fc = require("fast-check");
const { either, many, nested, pick, text, weighted } = require("./grammar.js");

const target = pick("node.#next", "node.#next", "other", "node?.#next.#next");

const { statements } = fc.letrec((tie) => {
  const [value, one, body] = [tie("expression"), tie("statement"), tie("statements")];
  return {
    expression: nested(
      3,
      weighted(
        6,
        either(
          "read(node.#id)",
          "read(node.#id)",
          "read(node?.#id)",
          "read(node.#count++)",
          "toss()",
          "!toss()",
          "maybe()",
          text`read((node = ${target}).#id)`,
        ),
      ),
      weighted(4, text`(${value} ${pick("&&", "||", "??", "+", ",")} ${value})`),
      either(text`(${value} ? ${value} : ${value})`, text`!${value}`),
      either(
        text`(node.#count ${pick("=", "+=", "&&=", "||=", "??=")} ${value})`,
        text`(flag ${pick("&&=", "||=")} ${value})`,
        text`!(node ${pick("=", "&&=", "||=")} (${value}, ${target}))`,
      ),
      either(
        text`node.#pass(${value}, ${value})`,
        text`(maybe() && other)?.#pass(${value})`,
        text`(maybe() && other)?.[${value}]`,
        text`[${value}, ...[${value}]].length`,
        text`({ [${value}]: ${value}, key: ${value} }).key`,
      ),
      either(
        text`!([flag = ${value}, node, flag = ${value}] = [maybe(), (${value}, other)])`,
        text`!({ [(${value}, "held")]: [node, node.#count], none: flag = ${value} } = { held: [other, 1] })`,
        text`([node.#count = ${value}] = [${value}]).length`,
      ),
    ),
    statement: nested(
      2,
      weighted(5, either(text`${value};`, text`${value};`, "read(node.#id);", text`node = ${target};`)),
      weighted(2, either(text`if (${value}) ${one}`, text`if (${value}) { ${body} } else { ${body} }`)),
      weighted(2, text`if (${value}) { ${body} ${pick("break;", "continue;", "continue;", "throw 0;")} }`),
      weighted(
        2,
        either(
          text`while (more() && ${value}) ${one}`,
          text`for (${value}; more() && ${value}; ${value}) { ${body} }`,
          text`for (; more(); ${value}) { ${one} if (toss()) continue; ${one} }`,
          text`do { ${body} } while (more() && ${value});`,
          text`for (${pick("flag", "node", "let node", "var node")} of [other, (${pick("other", "first")}).#next]) { ${body} }`,
          text`for (flag in [${value}]) { ${body} }`,
        ),
      ),
      either(
        text`switch (+${value}) { case +${value}: ${body} default: ${body} case +${value}: ${body} }`,
        text`try { ${body} } catch { ${body} } finally { ${body} }`,
        text`done: { if (${value}) { ${body} break done; } ${body} }`,
        text`{ var flag = ${value}, node = ${target}, spare = ${value}; }`,
        text`{ let node = other.#next; ${body} }`,
        text`try { node = maybe() && other; read(node?.#id); read(node.#id); } catch { node = first; ${body} }`,
      ),
    ),
    statements: many(one, 3),
  };
});

/** Whether the text compiles: a label may not be nested in itself, nor a `var` in a `let` of its name. */
function compiles(source) {
  try {
    return Boolean(new Function(source));
  } catch {
    return false;
  }
}

const walk = many(statements, 3, 2)
  .map(
    (code) => `function make() {
return class C {
#id; #next; #count = 0;
constructor(id) { this.#id = id; }
#pass(value) { read(this.#id); return value; }
#told() { record(this); record(arguments.length); }
static probe() {}
static trace(node) { for (let step = 0; step < 3; step++) { read(node.#id); node = node.after(); } }
after() { return this.#next; }
static run() {
  const first = new C(1), other = first.#next = new C(2);
  (other.#next = new C(3)).#next = first;
  turns = 12;
  first.#told(1);
  C.trace(first);
  C.#walk(first, first, other);
}
static #walk(node, first, other) {
  var flag;
  for (let round = 0; round < 2; round++) try { ${code} read(node.#id); } catch { read(node.#id); }
}
};
}
let turns = 0;
const more = () => turns-- > 0 && !toss();
const maybe = () => (toss() ? 1 : undefined);
const read = (value) => (record(value), toss() ? 0 : 1);`,
  )
  .filter(compiles)
  .map((code) => ({ code, sourceType: "script" }));

module.exports = { walk };
