/** Changes to the tree. Each leaves a trace, from which the standalone host tells what it can copy from the source. */
import type * as t from "@babel/types";
import { append } from "../common/groups.js";
import * as b from "./build.js";
import { type Children, parentOf, type Site, siteOf } from "./site.js";

export interface Span {
  start: number;
  end: number;
}

export interface Trace {
  /** On a node of the source: something below it has changed. */
  isEdited?: true;
  /** On a new node: the text that it takes the place of. */
  replaces?: Span;
  /** On a new function, call, block or class: the text that its own children still stand in, as they were written. */
  frame?: Span;
}

export const traceOf = (node: t.Node): Trace => node as Trace;

/** The text that a node was parsed from or stands for, if any. The parser leaves a parameter's decorators out. */
export function spanOf(node: t.Node): Span | undefined {
  if (typeof node.start !== "number") return traceOf(node).replaces;
  const decorated = (node.type === "AssignmentPattern" ? node.left : node) as t.Identifier;
  const first = decorated.decorators?.[0]?.start;
  return typeof first === "number" && first < node.start ? { start: first, end: node.end as number } : (node as Span);
}

export function markEdited(site: Site): void {
  for (let at: Site | undefined = site; at && !traceOf(at.node).isEdited; at = at.parent)
    traceOf(at.node).isEdited = true;
}

/** Gives a new node the place, the position and the comments of the node that it stands for. */
export function inherit<Node extends t.Node>(node: Node, original: t.Node): Node {
  traceOf(node).replaces = spanOf(original);
  node.loc ??= original.loc;
  if (original.leadingComments) node.leadingComments = [...original.leadingComments, ...(node.leadingComments ?? [])];
  if (original.trailingComments)
    node.trailingComments = [...(node.trailingComments ?? []), ...original.trailingComments];
  return node;
}

/** Notes that a new node has taken over the children of `original`: those after `head`, if that is given. */
export function framed<Node extends t.Node>(node: Node, original: t.Node, head?: t.Node | null): Node {
  const whole = spanOf(original);
  const start = head ? spanOf(head)?.end : whole?.start;
  const isWritten = typeof original.start === "number" && whole && start !== undefined;
  traceOf(node).frame = isWritten ? { start, end: whole.end } : traceOf(original).frame;
  return node;
}

/** Puts `node` in the site's place. */
export function replace(site: Site, node: t.Node): void {
  const children = parentOf(site).node as unknown as Children;
  if (site.index < 0) children[site.key] = node;
  else (children[site.key] as t.Node[])[site.index] = node;
  site.node = node;
  markEdited(parentOf(site));
}

const NONE: readonly t.Statement[] = [];

/** Statements to be added. Nothing moves until `flush`, so sites stay valid. */
export class Insertions {
  private readonly lists = new Map<t.Node, { key: string; byIndex: Map<number, t.Statement[]> }>();

  /** Adds statements at an index of `holder[key]`. A body that is no list counts as one of a single statement. */
  add(holder: Site, key: string, index: number, statements: t.Statement[]): void {
    const list = this.lists.get(holder.node) ?? { key, byIndex: new Map<number, t.Statement[]>() };
    this.lists.set(holder.node, list);
    markEdited(holder);
    for (const statement of statements) append(list.byIndex, index, statement);
  }

  before(site: Site, statements: t.Statement[]): void {
    this.add(parentOf(site), site.key, Math.max(site.index, 0), statements);
  }

  /** Adds statements at an index of the body of a function or static block. */
  atTop(activation: Site, index: number, statements: t.Statement[]): void {
    const { body } = activation.node as t.Function;
    this.add(body.type === "BlockStatement" ? siteOf(body, activation, "body") : activation, "body", index, statements);
  }

  flush(): void {
    for (const [holder, { key, byIndex }] of this.lists) {
      const children = holder as unknown as Children;
      const old = children[key] as t.Node | t.Node[];
      if (Array.isArray(old)) {
        const all: t.Node[] = [];
        for (let index = 0; index <= old.length; index++) {
          for (const added of byIndex.get(index) ?? NONE) all.push(added);
          if (index < old.length) all.push(old[index] as t.Node);
        }
        children[key] = all;
        continue;
      }
      const isArrow = holder.type === "ArrowFunctionExpression";
      const block = b.block([
        ...(byIndex.get(0) ?? []),
        isArrow ? b.returns(old as t.Expression) : (old as t.Statement),
      ]);
      traceOf(block).replaces = spanOf(old);
      children[key] = block;
      if (isArrow) holder.expression = false;
    }
  }
}
