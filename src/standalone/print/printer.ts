/** Prints a tree by copying all that is still as it was written, also where it has moved. */
import type * as t from "@babel/types";
import { type Span, spanOf, traceOf } from "../../tree/edits.js";
import { type Children, childKeysOf, type VisitorKeys } from "../../tree/site.js";
import { hasLineBreak } from "../lines.js";
import { Lists } from "./lists.js";
import { printNew } from "./new-nodes.js";
import type { Output } from "./output.js";
import { Level, leadsNewCallee, levelAt, levelOf, startsWithCall } from "./precedence.js";
import { endOf, type SourceText, startOf } from "./source-text.js";

/** A child that differs from the text at its span. One that is added to a list has an empty span. */
interface Patch extends Span {
  node: t.Node;
  key: string;
  prefix?: string;
  suffix?: string;
}

const isWritten = (node: t.Node): boolean => typeof node.start === "number";

export class Printer {
  readonly lists: Lists;
  /** The start of the text that the current new node replaces. Comments from there on have not been copied. */
  private replacedFrom = Infinity;

  constructor(
    readonly source: SourceText,
    readonly output: Output,
    private readonly keys: VisitorKeys,
  ) {
    this.lists = new Lists(this);
  }

  /** Prints a child of a new node. */
  part(node: t.Node, level: number = Level.assignment): void {
    const span = spanOf(node);
    if (span) this.copyAnnotations(span.start);
    this.print(node, level);
  }

  print(node: t.Node, level: number = Level.sequence, leadsCallee = false): void {
    const { output } = this;
    const isWrapped = levelOf(node) < level || (leadsCallee && !isWritten(node) && startsWithCall(node));
    if (isWrapped) output.write("(");
    if (isWritten(node)) this.printWritten(node, leadsCallee);
    else {
      const { origin } = output;
      const { replacedFrom } = this;
      output.origin = node.loc?.start ?? origin;
      this.replacedFrom = traceOf(node).replaces?.start ?? replacedFrom;
      printNew(node, this);
      output.origin = origin;
      this.replacedFrom = replacedFrom;
    }
    if (isWrapped) output.write(")");
  }

  /** Copies a stretch of text with the children of `node` at `keys` in it. `listStart` is just inside their parentheses. */
  copyAround(
    node: t.Node,
    keys: readonly string[],
    { start, end }: Span,
    listStart = start,
    leadsCallee = false,
  ): void {
    const { output } = this;
    let position = start;
    for (const patch of this.patchesOf(node, keys, listStart)) {
      output.copy(position, patch.start);
      output.write(patch.prefix ?? "");
      const level = isWritten(patch.node) ? Level.sequence : levelAt(node, patch.key);
      this.print(patch.node, level, leadsNewCallee(node, patch.key, leadsCallee));
      output.write(patch.suffix ?? "");
      position = patch.end;
    }
    output.copy(position, end);
  }

  keysOf(node: t.Node): readonly string[] {
    return this.keys[node.type] ?? childKeysOf(node);
  }

  private printWritten(node: t.Node, leadsCallee: boolean): void {
    const span = spanOf(node) as Span;
    if (!traceOf(node).isEdited) this.output.copy(span.start, span.end);
    else if (node.type === "Decorator" && node.expression.type !== "ParenthesizedExpression") {
      // Only a dotted name, and a call of one, can go without parentheses.
      this.output.write("@(");
      this.print(node.expression);
      this.output.write(")");
    } else if (!this.lists.printEdited(node)) this.copyAround(node, this.keysOf(node), span, span.start, leadsCallee);
  }

  private patchesOf(parent: t.Node, keys: readonly string[], listStart: number): Patch[] {
    const patches: Patch[] = [];
    for (const key of keys) {
      const value = (parent as unknown as Children)[key];
      if (!value) continue;
      const list = Array.isArray(value) ? value : [value];
      let previous: Span | undefined;
      for (const node of list) {
        if (!node) continue;
        const span = spanOf(node);
        if (span) {
          previous = span;
          if (!isWritten(node) || traceOf(node).isEdited) patches.push({ start: span.start, end: span.end, node, key });
        } else if (previous) {
          patches.push({
            start: previous.end,
            end: previous.end,
            node,
            key,
            prefix: key === "decorators" ? " " : ", ",
          });
        } else {
          const isLastNew =
            spanOf(list[list.indexOf(node) + 1] ?? node) && /\s/.test(this.source.code[listStart] as string);
          const suffix = node === list.at(-1) ? "" : isLastNew ? "," : ", ";
          patches.push({ start: listStart, end: listStart, node, key, suffix });
        }
      }
    }
    return patches.length > 1 ? patches.sort((one, other) => one.start - other.start) : patches;
  }

  /** A comment such as `#__PURE__` stays in front of what it is about. */
  private copyAnnotations(start: number): void {
    const { source } = this;
    if (start <= this.replacedFrom || source.code[source.code[start - 1] === " " ? start - 2 : start - 1] !== "/")
      return;
    const comment = source.commentsIn(source.gapStart(start), start).at(-1);
    if (comment?.type === "CommentBlock" && !hasLineBreak(comment.value) && endOf(comment) >= start - 1)
      this.output.copy(startOf(comment), start);
  }
}
