/** Prepares JavaScript for the sandbox, or says why it cannot run there. */
import { RUNTIME_MODULE } from "../../../dist/common/options.js";
import { CAUGHT, type Job, LOADED, type Program } from "../sandbox/protocol";
import { applyEdits, type Edit, type Node, parse, visit } from "./syntax";

const isRuntime = (node: Node | undefined): boolean => node?.type === "StringLiteral" && node.value === RUNTIME_MODULE;

/** What a node loads from another file, if it does. Any other `require` may be the program's own, or never be reached. */
function specifierOf(node: Node): Node | null | undefined {
  if (node.type !== "CallExpression") return "source" in node ? node.source : undefined;
  const isRequire = node.callee.type === "Identifier" && node.callee.name === "require";
  return node.callee.type === "Import" || (isRequire && isRuntime(node.arguments[0])) ? node.arguments[0] : undefined;
}

/** The sandbox can load no file, so the runtime comes as text. */
function runtimeFor(node: Node, { start, end }: Node): Edit {
  if (node.type !== "CallExpression")
    return { start, end, text: JSON.stringify(`data:text/javascript,${encodeURIComponent(RUNTIME_CODE.module)}`) };
  const text = `(${LOADED}.runtime ??= (function (module) { ${RUNTIME_CODE.commonjs}; return module.exports; })({}))`;
  return { start: node.start, end: node.end, text };
}

/** `try { a } catch …` becomes `try { try { a } catch (error) { throw __caught(error) } } catch …`. */
const showCaught = ({ start, end }: Node): Edit[] => [
  { start, text: "{ try " },
  { start: end, text: ` catch (error) { throw ${CAUGHT}(error) } }` },
];

/** A pasted CommonJS file parses as a script, which has no `module`. */
const isExport = ({ start }: Node, code: string): boolean =>
  ["module.exports", "exports."].some((text) => code.startsWith(text, Number(start)));

export function toProgram(code: string, goal: Program["goal"], mode: Job["mode"]): Program {
  const { file, dialect } = parse(code, { language: "JavaScript", sourceType: goal });
  const edits: Edit[] = [];
  const { interpreter } = file.program;
  if (interpreter) edits.push({ start: interpreter.start, end: interpreter.end, text: "" });
  visit(file, (node) => {
    if (node.type.startsWith("JSX")) throw new Error("The source has JSX, which a browser cannot run.");
    if (dialect === "flow" && node.type.includes("Type"))
      throw new Error("The source has Flow types, which a browser cannot run.");
    if (mode === "run" && node.type === "TryStatement" && node.handler) edits.push(...showCaught(node.block));
    const specifier = specifierOf(node);
    if (!specifier) return;
    if (isRuntime(specifier)) return void edits.push(runtimeFor(node, specifier));
    const name = code.slice(Number(specifier.start), Number(specifier.end));
    throw new Error(`The source loads ${name}, and this page has no other files. Paste that code in its place.`);
  });
  const isCommonJs = goal === "script" && file.program.body.some((statement) => isExport(statement, code));
  return { code: applyEdits(code, edits), goal: isCommonJs ? "commonjs" : goal };
}
