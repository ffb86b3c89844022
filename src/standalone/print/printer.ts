/** Prints a tree by copying all that is still as it was written, also where it has moved. */

import type * as t from "@babel/types";
import { lastOf, lastWhere } from "../../common/lists.js";
import type { Children } from "../../tree/site.js";
import { type Span, spanOf, traceOf } from "../../tree/trace.js";
import { childKeysOf, type VisitorKeys } from "../../tree/walk.js";
import { hasLineBreak } from "../lines.js";
import type { NodePrinter } from "./contract.js";
import { Lists } from "./lists.js";
import { printNew } from "./new-nodes.js";
import type { OutputBuffer } from "./output.js";
import { Level, leadsNewCallee, levelAt, levelOf, startsWithCall } from "./precedence.js";
import { endOf, isWritten, type SourceText, startOf } from "./source-text.js";

/** A child that differs from the text at its span. One that is added to a list has an empty span. */
interface Patch extends Span {
  node: t.Node;
  key: string;
  prefix: string;
  suffix: string;
}

const isChanged = (node: t.Node): boolean => traceOf(node).isEdited === true || !isWritten(node);
const patchFor = (node: t.Node, key: string, { start, end }: Span): Patch => ({
  start,
  end,
  node,
  key,
  prefix: "",
  suffix: "",
});

export class Printer implements NodePrinter {
  readonly lists: Lists;
  /** The start of the text that the current new node replaces. Comments from there on have not been copied. */
  private replacedFrom = Infinity;
  /** Those of all the nodes that are being copied, as one stack. A list for each node makes much garbage. */
  private readonly patches: Patch[] = [];

  constructor(
    readonly source: SourceText,
    readonly output: OutputBuffer,
    private readonly keys: VisitorKeys,
  ) {
    this.lists = new Lists(this);
  }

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
      const { replacedFrom } = this;
      const outer = output.enter(node);
      this.replacedFrom = traceOf(node).replaces?.start ?? replacedFrom;
      printNew(node, this);
      output.mapTo(outer);
      this.replacedFrom = replacedFrom;
    }
    if (isWrapped) output.write(")");
  }

  copyAround(
    node: t.Node,
    keys: readonly string[],
    { start, end }: Span,
    listStart = start,
    leadsCallee = false,
  ): void {
    const { output, patches } = this;
    const first = patches.length;
    this.addPatches(node, keys, listStart);
    let position = start;
    for (let index = first; index < patches.length; index++) {
      const patch = patches[index] as Patch;
      output.copy(position, patch.start);
      if (patch.prefix) output.write(patch.prefix);
      const level = isWritten(patch.node) ? Level.sequence : levelAt(node, patch.key);
      this.print(patch.node, level, leadsNewCallee(node, patch.key, leadsCallee));
      if (patch.suffix) output.write(patch.suffix);
      position = patch.end;
    }
    while (patches.length > first) patches.pop();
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

  private addPatches(parent: t.Node, keys: readonly string[], listStart: number): void {
    const { patches } = this;
    const first = patches.length;
    for (const key of keys) {
      const value = (parent as unknown as Children)[key];
      if (!Array.isArray(value)) {
        if (value && isChanged(value)) patches.push(this.replacement(parent, value, key));
        continue;
      }
      for (let index = 0; index < value.length; index++) {
        const node = value[index];
        if (!node || !isChanged(node)) continue;
        const span = spanOf(node);
        patches.push(span ? patchFor(node, key, span) : this.addition(value as t.Node[], index, key, listStart));
      }
    }
    for (let index = first + 1; index < patches.length; index++) {
      if ((patches[index - 1] as Patch).start <= (patches[index] as Patch).start) continue;
      for (const patch of patches.splice(first).sort((one, other) => one.start - other.start)) patches.push(patch);
      return;
    }
  }

  /** In `o.#x` → `o[key]` the dot goes too, unless it is part of a `?.`. */
  private replacement(parent: t.Node, node: t.Node, key: string): Patch {
    const patch = patchFor(node, key, spanOf(node) as Span);
    if (!traceOf(node).addsBrackets) return patch;
    const losesDot = key === "property" && !(parent as t.OptionalMemberExpression).optional;
    return {
      ...patch,
      start: losesDot ? this.source.gapStart(patch.start) - 1 : patch.start,
      prefix: "[",
      suffix: "]",
    };
  }

  /** A new argument, parameter or decorator goes after the last one before it that was written. */
  private addition(list: t.Node[], index: number, key: string, listStart: number): Patch {
    const [node, next] = [list[index] as t.Node, list[index + 1]];
    const previous = lastWhere(list.slice(0, index).map(spanOf), Boolean);
    const at = previous?.end ?? listStart;
    const patch = patchFor(node, key, { start: at, end: at });
    if (previous) patch.prefix = key === "decorators" ? " " : ", ";
    else if (next) patch.suffix = spanOf(next) && /\s/.test(this.source.code[at] as string) ? "," : ", ";
    return patch;
  }

  /** A comment such as `#__PURE__` stays in front of what it is about. */
  private copyAnnotations(start: number): void {
    const { source } = this;
    if (start <= this.replacedFrom || source.code[source.code[start - 1] === " " ? start - 2 : start - 1] !== "/")
      return;
    const comment = lastOf(source.commentsIn(source.gapStart(start), start));
    if (comment?.type === "CommentBlock" && !hasLineBreak(comment.value) && endOf(comment) >= start - 1)
      this.output.copy(startOf(comment), start);
  }
}
