/** Prints lists of statements, members and properties. An item from the source takes its comments and blank lines along. */

import type * as t from "@babel/types";
import { lastOf, lastWhere } from "../../common/lists.js";
import { declared } from "../../tree/shapes.js";
import { type Span, spanOf, traceOf } from "../../tree/trace.js";
import { hasLineBreak } from "../lines.js";
import type { Braced, ListPrinter, NodePrinter } from "./contract.js";
import { endOf, isWritten, startOf } from "./source-text.js";

interface Item {
  node: t.Node;
  /** The rest are absent on a node that stands for no text. */
  span?: Span;
  gapStart?: number;
  /** Where its own comments and white space start. */
  lead?: number;
  /** Absent if it does not start a line. */
  indent?: string;
}

interface Layout {
  isMultiline: boolean;
  /** For new items, if no neighbour shows how far to indent them. */
  indent: string;
  separator?: string;
  /** No comment past this offset is the list's to print. */
  limit?: number;
  /** The first item needs nothing before it. */
  startsFresh?: boolean;
}

const NEEDS_NO_SEMICOLON = /^(Function|Class)Declaration$|Method$|^BlockStatement$|^StaticBlock$/;

export class Lists implements ListPrinter {
  indent = "";
  private isMultiline = true;
  private readonly unit: string;
  /** The file's opening comments end here, and are copied first. */
  private headerEnd = 0;

  constructor(private readonly printer: NodePrinter) {
    this.unit = /^(\t| {2,4})[^\s*]/m.exec(printer.source.code)?.[1] ?? "  ";
  }

  printProgram({ body, directives }: t.Program, headerEnd: number): void {
    const { source, output } = this.printer;
    this.headerEnd = headerEnd;
    const directive = lastOf(directives);
    const afterDirective = directive ? endOf(directive) : 0;
    output.copy(0, afterDirective);
    // Without a line break after it, a directive needs its semicolon.
    if (directive && this.isOpen({ node: directive }) && !hasLineBreak(source.code.slice(afterDirective, headerEnd)))
      output.write(";");
    output.copy(afterDirective, headerEnd);
    this.printItems(
      body.map((node) => this.itemOf(node)),
      { isMultiline: true, indent: "", startsFresh: true },
    );
    output.copy(source.gapSplit(source.gapStart(source.code.length)), source.code.length);
  }

  /** Prints a node of the source if it holds such a list, and gives whether it does. */
  printEdited(node: t.Node): boolean {
    const { source, output } = this.printer;
    switch (node.type) {
      case "BlockStatement":
      case "StaticBlock":
      case "ClassBody":
      case "TSModuleBlock":
        if (node.type === "ClassBody" || !node.body.every(isWritten) || !directivesOf(node).every(isWritten))
          this.printInBraces(node, { start: startOf(node), end: endOf(node) });
        else this.copyStatements(node);
        return true;
      case "SwitchCase": {
        const opened = source.seek(node.test ? (spanOf(node.test) as Span).end : startOf(node), ":") + 1;
        this.printer.copyAround(node, ["test"], { start: startOf(node), end: opened });
        output.copy(opened, Math.min(source.gapSplit(opened), endOf(node)));
        const items = node.consequent.map((statement) => this.itemOf(statement));
        this.printItems(items, { isMultiline: items.some(startsLine), indent: this.indent, limit: endOf(node) });
        return true;
      }
      default:
        return false;
    }
  }

  printNew(nodes: t.Node[], separator: string, isFlush = false): void {
    const { output } = this.printer;
    const items = nodes.map((node) => this.itemOf(node));
    const statements = separator ? 0 : nodes.filter(({ type }) => type !== "Directive").length;
    const isMultiline = items.some(startsLine) || (this.isMultiline && statements > 1);
    output.write("{");
    this.printItems(items, { isMultiline, indent: isFlush ? this.indent : this.indent + this.unit, separator });
    output.write(isMultiline ? `\n${this.indent}}` : nodes.length ? " }" : "}");
  }

  printInBraces(node: Braced, { start, end }: Span): void {
    const { source, output } = this.printer;
    const directive = lastWhere(directivesOf(node), isWritten);
    const opened = directive ? endOf(directive) : source.seek(start, "{") + 1;
    const closing = source.gapSplit(source.gapStart(end - 1));
    const added = directivesOf(node).filter((child) => !isWritten(child));
    const items = [...added, ...node.body].map((child) => this.itemOf(child));
    output.copy(start, opened);
    if (directive && source.code[opened - 1] !== ";") output.write(";");
    output.copy(opened, source.gapSplit(opened));
    const isMultiline = items.some(startsLine) || hasLineBreak(source.code.slice(closing, end));
    this.printItems(items, { isMultiline, indent: this.indent + this.unit });
    if (node.type === "ClassBody") output.anchorComments(end);
    if (closing === end - 1 && items.length && !lastOf(items)?.span) output.write(" ");
    output.copy(closing, end);
  }

  /** A block that has the statements that it was written with. */
  private copyStatements(node: t.BlockStatement | t.StaticBlock | t.TSModuleBlock): void {
    const { source, output } = this.printer;
    const { indent } = this;
    let position = startOf(node);
    for (let index = 0; index < node.body.length; index++) {
      const statement = node.body[index] as t.Statement;
      if (!traceOf(statement).isEdited) continue;
      const previous = index ? node.body[index - 1] : lastOf(directivesOf(node));
      output.copy(position, startOf(statement));
      output.startStatement(previous !== undefined && this.isOpen({ node: previous }));
      this.indent = source.indentBefore(startOf(statement)) ?? indent;
      this.printer.print(statement);
      position = endOf(statement);
    }
    this.indent = indent;
    output.copy(position, endOf(node));
  }

  private itemOf(node: t.Node): Item {
    const span = spanOf(node);
    if (!span) return { node };
    const { source } = this.printer;
    const gapStart = source.gapStart(span.start);
    // A comment on the first line follows no token.
    const lead = Math.max(gapStart && source.gapSplit(gapStart), Math.min(this.headerEnd, span.start));
    const indent =
      source.indentBefore(span.start) ?? source.indentBefore(lastOf(source.commentsIn(lead, span.start))?.start ?? 0);
    return { node, span, gapStart, lead, indent };
  }

  private printItems(items: Item[], layout: Layout): void {
    const { source, output } = this.printer;
    const { indent, isMultiline } = this;
    const usual = items.find(startsLine)?.indent ?? layout.indent;
    this.isMultiline = layout.isMultiline;
    // An item that stands for nothing of the user's maps to nothing, so that coverage tools do not count it.
    const outer = output.mapTo(undefined);
    for (let position = 0; position < items.length; position++) {
      const item = items[position] as Item;
      const { node, span, lead = 0 } = item;
      const previous = position ? items[position - 1] : undefined;
      this.indent = item.indent ?? usual;
      const keepsNeighbour = previous ? previous.span && previous.span.end === item.gapStart : !layout.separator;
      const bringsNoSpace = lead === span?.start || lead === this.headerEnd;
      const isApart = span ? !keepsNeighbour && bringsNoSpace : previous || !layout.startsFresh;
      if (isApart) output.write(layout.isMultiline ? `\n${this.indent}` : " ");
      if (span) output.copy(lead, span.start);
      if (traceOf(node).isIndented && !isApart && item.indent !== undefined) output.write(this.unit);
      output.startStatement(previous !== undefined && this.isOpen(previous));
      this.printer.print(node);
      this.close(item, items[position + 1], layout);
      if (span) output.copy(span.end, Math.min(source.gapSplit(span.end), layout.limit ?? Infinity));
    }
    output.mapTo(outer);
    this.indent = indent;
    this.isMultiline = isMultiline;
  }

  private close(item: Item, next: Item | undefined, { separator, isMultiline }: Layout): void {
    if (!next) return;
    const { output } = this.printer;
    if (separator) output.write(separator);
    // No new statement starts with a token that could continue an open one.
    else if (
      this.isOpen(item) &&
      (next.span ? next.gapStart !== item.span?.end : !isMultiline || output.style.isCompact)
    )
      output.write(";");
  }

  /** Whether an item relies on automatic semicolon insertion. */
  private isOpen({ node }: Item): boolean {
    if (typeof node.end !== "number" || traceOf(node).replaces) return false;
    const { type } = declared(node);
    return (
      this.printer.source.code[node.end - 1] !== ";" && (type === "TSDeclareMethod" || !NEEDS_NO_SEMICOLON.test(type))
    );
  }
}

const directivesOf = (node: t.Node): t.Directive[] => ("directives" in node ? node.directives : []);
const startsLine = ({ indent }: Item): boolean => indent !== undefined;
