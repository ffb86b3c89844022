/** Makes JavaScript of TypeScript, with tsc, and leaves private members to the engine. */
import type * as t from "@babel/types";
import { loadTypeScript } from "./parts";
import type { Settings } from "./protocol";
import { applyEdits, type Edit, type Node, parse, visit } from "./syntax";

type Field = (t.ClassProperty | t.ClassPrivateProperty) & { value: t.Expression };

const isField = (member: Node): member is Field =>
  (member.type === "ClassProperty" || member.type === "ClassPrivateProperty") && !member.static && !!member.value;

/** Whether the value may look at the object as it is evaluated. */
function usesThis({ value }: Field): boolean {
  let isFound = false;
  if (value.type !== "ArrowFunctionExpression" && value.type !== "FunctionExpression")
    visit(value, ({ type }) => {
      isFound ||= type === "ThisExpression" || type === "Super";
    });
  return isFound;
}

const isSuperCall = (node: Node): boolean =>
  node.type === "ExpressionStatement" &&
  node.expression.type === "CallExpression" &&
  node.expression.callee.type === "Super";

/**
 * For every engine that needs lowering, tsc assigns parameter properties before the fields run. Native fields would
 * run first, so from the first that could tell, their values wait for the constructor:
 *   before: #area = this.side ** 2; constructor(public side) {}
 *   after:  #area; #$0() { this.#area = this.side ** 2 } constructor(public side) { this.#$0(); }
 */
function delayFields({ body: members }: t.ClassBody, code: string): Edit[] {
  const maker = members.find(
    (member): member is t.ClassMethod =>
      member.type === "ClassMethod" && member.params.some(({ type }) => type === "TSParameterProperty"),
  );
  const fields = members.filter(isField);
  const first = fields.findIndex(usesThis);
  if (!maker || first < 0) return [];
  const start = maker.body.body.find(isSuperCall)?.end ?? Number(maker.body.start) + 1;
  return fields.slice(first).flatMap(({ key, value, start: id, ...field }) => {
    const text = code.slice(Number(key.start), Number(key.end));
    const isWord =
      key.type === "PrivateName" || (key.type === "Identifier" && !("computed" in field && field.computed));
    // The object literal gives a function the name that the field would.
    const name = isWord ? JSON.stringify(text) : text;
    return [
      { start: value.start, text: `void 0; #$${id}() { this${isWord ? `.${text}` : `[${text}]`} = { [${name}]: ` },
      { start: value.end, text: ` }[${name}] }` },
      { start, text: `;this.#$${id}();` },
    ];
  });
}

export async function withoutTypes(code: string, settings: Settings): Promise<string> {
  if (settings.language !== "TypeScript") return code;
  const ts = await loadTypeScript();
  const defines = settings.publicFields === "define";
  const edits: Edit[] = [];
  // When tsc assigns fields, it has put them after the parameter properties itself.
  if (defines)
    visit(parse(code, settings).file, (node) => {
      if (node.type === "ClassBody") edits.push(...delayFields(node, code));
    });
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    useDefineForClassFields: defines,
  };
  return ts.transpileModule(applyEdits(code, edits), { compilerOptions }).outputText;
}
