// Writes a program as people might: with comments anywhere, without semicolons, with awkward names, packed tight, or with types.
const { parse } = require("@babel/parser");
const { default: traverse } = require("@babel/traverse");
const { traverseFast } = require("@babel/types");

function randomFrom(seed) {
  let state = seed >>> 0 || 1;
  return (odds) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % odds === 0;
  };
}

function edited(code, edits) {
  let [result, position] = ["", 0];
  for (const [start, end, text] of edits.sort(([one], [other]) => one - other)) {
    result += code.slice(position, start) + text;
    position = end;
  }
  return result + code.slice(position);
}

const isInTemplate = (...tokens) => tokens.some((token) => token?.type.label === "template");

function commented(code, sourceType, oneIn) {
  const { tokens } = parse(code, { sourceType, tokens: true });
  const edits = tokens.flatMap(({ type, end }, index) => {
    if (type.label === "#" || isInTemplate(tokens[index], tokens[index + 1]) || !oneIn(6)) return [];
    const endsLine = [";", "{", "}", ",", "(", "="].includes(type.label) && oneIn(2);
    if (endsLine && oneIn(3)) return [[end, end, "\n"]];
    return [[end, end, endsLine ? ` //c${index}c\n` : ` /*c${index}c*/`]];
  });
  return edited(code, edits);
}

/** Where the next line goes on with the statement, the program changes. It is still its own reference. */
function withoutSemicolons(code, sourceType) {
  const edits = [];
  traverseFast(parse(code, { sourceType }), (node) => {
    const list = node.type === "SwitchCase" ? node.consequent : node.body;
    for (const { end, type } of Array.isArray(list) ? list : []) {
      if (code[end - 1] !== ";" || !/^(Expression|Return)Statement$|^VariableDeclaration$|Property$/.test(type))
        continue;
      const next = /\S/.exec(code.slice(end))?.[0] ?? "";
      edits.push([end - 1, end, next === "}" ? "" : "([*`".includes(next) ? "\n;" : "\n"]);
    }
  });
  return edited(code, edits);
}

/** Names that are ours, or that a search of the text could take for something else. */
const AWKWARD = [
  "$this",
  "_r",
  "_t",
  "_this",
  "\u00e9this",
  "_private",
  "_store",
  "_arg",
  "$class",
  "eval$",
  "_r2",
  "_call",
];

/** Renames the variables that no code can ask for their name: those that never hold a function or class as it is made. */
function renamed(code, sourceType, oneIn) {
  const file = parse(code, { sourceType });
  const free = AWKWARD.filter((name) => !code.includes(name));
  // The helpers go round a built-in that a variable hides.
  const kept = new Set(["Object", "WeakMap", "TypeError", "Symbol", "Function", "Math", "globalThis"]);
  const uses = new Map();
  let hasDynamicScope = false;
  const isMade = (node) => /(Function|Class)Expression$/.test(node?.type);
  traverse(file, {
    "VariableDeclarator|AssignmentExpression|AssignmentPattern"({ node }) {
      if (isMade(node.init ?? node.right)) kept.add((node.id ?? node.left).name);
    },
    // A member that has a variable of its own name is lowered in another way, for preset-env.
    "ClassProperty|ClassPrivateProperty|ClassPrivateMethod"({ node }) {
      kept.add(node.key.id?.name ?? node.key.name);
    },
    WithStatement() {
      hasDynamicScope = true;
    },
    Identifier(path) {
      const { node, parent, key } = path;
      hasDynamicScope ||= node.name === "eval";
      const isProperty = (key === "property" || key === "key") && !parent.computed;
      if (isProperty || key === "label" || parent.type === "PrivateName" || parent.type === "MetaProperty") return;
      uses.set(node.name, [...(uses.get(node.name) ?? []), path]);
    },
  });
  // All variables of one name get one new name, so no scope changes.
  const isLocal = ({ scope, node }) => {
    const binding = scope.getBinding(node.name);
    return binding && !binding.scope.path.isProgram() && !binding.path.isFunction() && !binding.path.isClass();
  };
  const edits = [...uses].flatMap(([name, paths]) => {
    if (hasDynamicScope || kept.has(name) || !free.length || !paths.every(isLocal) || !oneIn(2)) return [];
    const [awkward] = free.splice(
      free.findIndex(() => oneIn(4)),
      1,
    );
    return paths.map(({ node, parentPath }) => {
      const holder =
        parentPath.isAssignmentPattern() && parentPath.node.left === node ? parentPath.parent : parentPath.node;
      return [node.start, node.end, holder.shorthand ? `${name}: ${awkward}` : awkward];
    });
  });
  return edited(code, edits);
}

function packed(code, sourceType) {
  const { tokens } = parse(code, { sourceType, tokens: true });
  return tokens.reduce((result, { start, end }, index) => {
    const text = code.slice(start, end);
    const wouldJoin = /^(\w\w|\+\+|--)$/.test(`${result.at(-1)}${text[0]}`) && start > tokens[index - 1].end;
    return result + (wouldJoin ? " " : "") + text;
  }, "");
}

function typed(code, sourceType, oneIn) {
  const edits = [];
  const starts = new Set();
  const add = (offset, text) => edits.push([offset, offset, text]);
  traverseFast(parse(code, { sourceType, createParenthesizedExpressions: true }), (node) => {
    const isPrivate = node.type === "MemberExpression" && node.property.type === "PrivateName";
    if (isPrivate && node.object.type !== "MemberExpression" && oneIn(4)) add(node.object.end, "!");
    const operand = node.type === "UpdateExpression" ? node.argument : node.type === "CallExpression" && node.callee;
    if (node.type === "ExpressionStatement") starts.add(node.start);
    // A parenthesis at the start of a statement could continue the one before.
    if (operand?.property?.type === "PrivateName" && !starts.has(operand.start) && oneIn(3)) {
      add(operand.start, "(");
      add(operand.end, " as any)");
    } else if (operand === node.callee && operand?.type === "MemberExpression" && oneIn(4)) add(operand.end, "<any>");
    if (/^Class(Private)?Property$/.test(node.type) && !node.computed && oneIn(2)) add(node.key.end, ": any");
    if (node.kind === "method" && !node.computed && oneIn(3)) add(node.key.end, "<T>");
    if (node.type === "ClassBody" && oneIn(2)) add(node.start + 1, " declare unseen: number; [key: string]: any; ");
    for (const param of (/Method$/.test(node.type) && node.params) || [])
      if (oneIn(2)) add((param.left ?? param).end, ": any");
  });
  return edited(code, edits);
}

const STYLES = { plain: (code) => code, commented, withoutSemicolons, renamed, packed };

/** Gives the program in a style, and the same with types if it is to have them. */
function restyle(plain, sourceType, { styles, hasTypes, seed }) {
  const code = styles.reduce((text, style) => STYLES[style](text, sourceType, randomFrom(seed)), plain);
  return { code, input: hasTypes ? typed(code, sourceType, randomFrom(seed)) : code };
}

module.exports = { restyle };
