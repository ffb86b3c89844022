// Seeded programs in which one misread slash, quote or angle bracket hides a private name, or shows one that is not there.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source text

/** What a literal may hold: each piece would start or end something if it were read as code. */
const TRAPS = [
  "'",
  '"',
  "`",
  "/",
  "//",
  "/*",
  "*/",
  "#a",
  "${",
  "{",
  "}",
  "(",
  ")",
  "<b>",
  "</b>",
  "</T>",
  "[",
  "]",
  " ",
  "a.",
];

/** `$e` is an expression, `$s` a statement, `$p` a primary expression, `$j` an element, and `~` a gap. */
const JAVASCRIPT = {
  $p: [
    ...[
      "a",
      "of",
      "await",
      "yield",
      "1",
      "1.",
      "é",
      "$in",
      "éin",
      "\\u{61}in",
      "if$",
      "this",
      "a~.~return",
      "a?.~in",
      "a.class",
    ],
    ...["$string", "$string", "$regex", "$regex", "$regex", "$template", "`$text${$e}$text`", "a`${{~a:$e}}$text`"],
    ...[
      "(~$e~)",
      "[~...$e~]",
      "{~}",
      "{a:~$e}",
      "function~()~{$s}",
      "class~{~}",
      "a~.~if~($e)",
      "a.while($e)",
      "$if($e)",
    ],
    ...["a~++", "a--", "++~$regex.a", "1. in~$p", "(async()=>{for await~(a of~$p)~$s})", "(function*(){yield~$p})"],
  ],
  $e: [
    ...[
      "$p",
      "$p",
      "$p~/~$p",
      "$p~/~$p~/~$e",
      "a~/=~$e",
      "$p~<~$p~>~$e",
      "$p<<$e",
      "$p~>~$e",
      "a-->$e",
      "!~$e",
      "$p~+~$e",
    ],
    ...[
      "typeof~$p",
      "void~$p",
      "new~$p",
      "$p~in~$p",
      "$p~instanceof~$p",
      "()~=>~$e",
      "$p?~$e:~$e",
      "class extends~$p{}",
    ],
  ],
  $s: [
    ...["a=$e;", "a=$e\n", "$e;", "$e\n", "$regex.a;", "if~($e)~$s", "if(a);else~$s", "while~($e)~$s", "for~(;$e;)~$s"],
    ...["with~(a)~$s", "do~$s while(a)~$s", "{$s}~$s", "function f(){return~$e}~$s", "var b\n$s", "debugger\n$s"],
    ...["l:for(;;){break l\n$s}", "switch(a){case~$e:~$s}", "throw $e;", "a=()=>{}\n$s", 'import "a"\n$s'],
    ...["export default~$e;", "<!-- $line\n", "\n--> $line\n"],
  ],
};

const JSX = {
  $p: ["$j", "$j", "$j", "$j", "$j", "$j"],
  $s: ["$j;"],
  $j: [
    ...["<b>$children</b>", "<>$children</>", "<~b~/~>", "<b~>$children{$e}$j$children<~/~b~>", "<T>($children)</~T>"],
    ...[
      "<b a=$attribute~/>",
      "<a.b c-d={$e} {...$e}>$children</a.b>",
      "<a:b>$children</a:b>",
      "<T extends>$children</T>",
    ],
    ...["<b a=<b/>>$children</b>", "<b>{~}$children</b>"],
  ],
};

const TYPES = {
  $e: ["<T,>(a: T)~=>~$e", "<T extends A>(a)~=>~$e", "a<T>($e)"],
  $s: [
    "type A = B\n$s",
    "type A = <T>(a: $string) => void\n$s",
    "interface A { <T>(a: $string): T }~$s",
    "var b: A<B>\n$s",
  ],
};
const TYPESCRIPT = { $p: ["a!", "a~!!", "(a as A<B>~/~$p)", "(a as void~/~$p)", "(a as {}~/~$p)"] };

const DIALECTS = [
  { filename: "a.js", plugins: [], rules: [] },
  { filename: "a.jsx", plugins: ["jsx"], rules: [JSX] },
  { filename: "a.js", plugins: ["jsx", "flow"], rules: [JSX, TYPES, { $e: ["<T>(a)~=>~$e", "<T: A>(a)=>$e"] }] },
  { filename: "a.ts", plugins: ["typescript"], rules: [TYPES, TYPESCRIPT, { $e: ["<b>~$p", "<T>(a)=>$e"] }] },
  {
    filename: "a.tsx",
    plugins: ["typescript", "jsx"],
    rules: [JSX, TYPES, TYPESCRIPT, { $j: ["<b<T> a=$attribute/>"] }],
  },
];

/** Many of the texts are no valid programs. The parser sorts those out. */
function generate(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  function below(count) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % count;
  }
  const pick = (list) => list[below(list.length)];
  const traps = (spell) => Array.from({ length: below(4) }, () => pick(TRAPS).replace(...spell)).join("");
  const quoted = (quote) => quote + traps([quote, "\\$&"]) + pick(["", "", "\\\\", "\\\n", "\\\r\n"]) + quote;
  const literals = {
    $string: () => quoted(pick(["'", '"'])),
    $text: () => traps([/[`$]/, "\\$&"]) + pick(["", "\n", "$ "]),
    $template: () => `\`${literals.$text()}\``,
    $regex: () => `/a${traps([/[/[]/g, pick(["\\$&", "[$&]"])])}/${pick(["", "g"])}`,
    $line: () => traps(["", ""]),
    $children: () => traps([/[{<]/, "\n"]),
    $attribute: () => `"${traps(['"', "\n"])}${pick(["", "\\"])}"`,
    "~": () =>
      pick([
        "",
        "",
        " ",
        " ",
        " ",
        "\n",
        "\u00a0",
        ` /*${traps(["/", "/ "]).replaceAll("*", "* ")}*/`,
        ` //${literals.$line()}\n`,
      ]),
  };
  const { filename, plugins, rules } = pick(DIALECTS);
  const choices = (symbol) => [JAVASCRIPT, ...rules].flatMap((rule) => rule[symbol] ?? []);
  const expand = (form, depth) =>
    form.replace(/~|\$(?:string|text|template|regex|line|children|attribute|[espj])/g, (symbol) => {
      if (literals[symbol]) return literals[symbol]();
      return depth
        ? expand(pick(choices(symbol)), depth - 1)
        : expand({ $s: "$regex;", $j: "<b/>" }[symbol] ?? "$regex", 0);
    });
  const middle = pick([
    "",
    "(class{#a});",
    "(class{#a});",
    "(class{#\\u0061});",
    "(class{#__PURE__});",
    "(class{#é});",
  ]);
  // The last comment closes whatever a wrong reading has left open.
  return {
    filename,
    plugins,
    code: `${expand("$s", 2 + below(3))}${middle}${expand(pick(["$s", ""]), 2)}//${literals.$line()}${literals.$line()}`,
  };
}

module.exports = { generate };
