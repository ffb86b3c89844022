/** What the parts of the printer ask of each other, so that none needs another's file. */
import type * as t from "@babel/types";
import type { Span } from "../../tree/trace.js";
import type { OutputBuffer } from "./output.js";
import type { SourceText } from "./source-text.js";

export type Braced = t.BlockStatement | t.StaticBlock | t.ClassBody | t.TSModuleBlock;

export interface NodePrinter {
  readonly source: SourceText;
  readonly output: OutputBuffer;
  readonly lists: ListPrinter;
  /** Prints any node, in parentheses if it binds more loosely than `level`. */
  print(node: t.Node, level?: number): void;
  /** Prints a child of a new node. */
  part(node: t.Node, level?: number): void;
  /** Copies a stretch of text with the children of `node` at `keys` in it. `listStart` is just inside their parentheses. */
  copyAround(node: t.Node, keys: readonly string[], span: Span, listStart?: number): void;
  keysOf(node: t.Node): readonly string[];
}

export interface ListPrinter {
  /** That of the line being printed. */
  readonly indent: string;
  /** Prints a block, class body or object that the lowering has made. `isFlush` leaves the lines in it unindented. */
  printNew(nodes: t.Node[], separator: string, isFlush?: boolean): void;
  /** Prints a list whose braces are in the source, at `span`. */
  printInBraces(node: Braced, span: Span): void;
}
