/** Reads code just as the compiler does, and edits its text. */
import type { Node } from "@babel/types";
import { parseSource } from "../../../dist/standalone/parse.js";
import type { Settings } from "./protocol";

export type { Node };

export const filenameOf = (language: Settings["language"]): string =>
  language === "TypeScript" ? "input.ts" : "input.js";

export const parse = (code: string, { language, sourceType }: Pick<Settings, "language" | "sourceType">) =>
  parseSource({ code, filename: filenameOf(language) }, { sourceType });

/** Calls back with each node of a tree, parents first. */
export function visit(node: Node, action: (node: Node) => void): void {
  action(node);
  for (const child of Object.values(node).flat()) if (typeof child?.type === "string") visit(child, action);
}

type Offset = number | null | undefined;

export interface Edit {
  start: Offset;
  /** Without it, the text is inserted. */
  end?: Offset;
  text: string;
}

/** Edits at one place keep their order. */
export function applyEdits(code: string, edits: Edit[]): string {
  let [result, done] = ["", 0];
  for (const { start, end = start, text } of edits.sort((a, b) => Number(a.start) - Number(b.start))) {
    result += code.slice(done, Number(start)) + text;
    done = Number(end);
  }
  return result + code.slice(done);
}
