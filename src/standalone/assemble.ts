/** Writes out a file with its helpers, which go below its hashbang, directives and opening comments. */
import type * as t from "@babel/types";
import { planScriptBlock } from "../helpers/script-block.js";
import { endOf, startOf } from "./classes.js";
import type { Output } from "./output.js";
import { print } from "./print.js";

export interface Assembly {
  program: t.Program;
  code: string;
  helpers: t.Statement[];
  /** The statements that use the helpers, if those must be kept in a block. */
  blockFor: Set<t.Node> | undefined;
}

export function assemble(output: Output, { program, code, helpers, blockFor }: Assembly): void {
  const top = helperOffset(program.body[0] as t.Statement);
  output.copy(0, top);
  let position = top;
  if (helpers.length && blockFor) position = writeBlock(output, program.body, top, print(helpers).text, blockFor);
  else if (helpers.length) output.write({ text: `${print(helpers).text}\n` });
  output.copy(position, code.length);
}

/** An annotation such as `#__PURE__` stays with the statement that it is about. */
function helperOffset(first: t.Statement): number {
  const annotation = first.leadingComments?.find(({ value }) =>
    /[#@]__[A-Z_]+__|@ts-(ignore|expect-error)/.test(value),
  );
  return startOf(annotation ?? first);
}

/** Writes what `planScriptBlock` describes, and gives the offset up to which it has written. */
function writeBlock(output: Output, body: t.Statement[], top: number, helpers: string, users: Set<t.Node>): number {
  const { rebound, last } = planScriptBlock(body, (statement) => users.has(statement));
  const write = (text: string): void => output.write({ text });
  write(`{\n${helpers}\n`);
  const stubs = new Map<t.Node, string>();
  for (const [name, declaration] of rebound) {
    const id = declaration.id as t.Identifier;
    // Inside the function, its name must go on meaning the global. If it is never mentioned, the text can stay whole.
    const dropsName = [name, "\\u", "eval"].some((text) =>
      output.source.slice(endOf(id), endOf(declaration)).includes(text),
    );
    write(`${name} = `);
    output.copy(startOf(declaration), dropsName ? startOf(id) : endOf(id));
    output.copy(endOf(id), endOf(declaration));
    write(";\n");
    stubs.set(declaration, `function ${name}() {}`);
  }
  const writeFunction = (node: t.Node): void =>
    stubs.has(node) ? write(stubs.get(node) as string) : output.copy(startOf(node), endOf(node));
  let position = top;
  const skip = (node: t.Node): void => {
    output.copy(position, startOf(node));
    position = endOf(node);
  };
  const displaced = body.slice(0, last + 1).filter(({ type }) => type === "FunctionDeclaration");
  for (const node of displaced) {
    skip(node);
    write(";");
  }
  if (last >= 0) {
    const end = endOf(body[last] as t.Statement);
    output.copy(position, end);
    position = end;
  }
  write(last >= 0 ? "\n}" : "}\n");
  for (const node of displaced) {
    write("\n");
    writeFunction(node);
  }
  for (const node of body.slice(last + 1).filter((statement) => stubs.has(statement))) {
    skip(node);
    writeFunction(node);
  }
  return position;
}
