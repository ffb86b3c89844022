/** Changes to the tree. Each leaves a trace. */
import type * as t from "@babel/types";
import { append } from "../common/groups.js";
import * as b from "./build.js";
import { type Children, parentOf, type Site, siteOf } from "./site.js";
import { spanOf, traceOf } from "./trace.js";

export function markEdited(site: Site): void {
  for (let at: Site | undefined = site; at && !traceOf(at.node).isEdited; at = at.parent)
    traceOf(at.node).isEdited = true;
}

/** Notes that a new node takes the place of the text of `original`. */
export function standingFor<Node extends t.Node>(node: Node, original: t.Node): Node {
  traceOf(node).replaces = spanOf(original);
  return node;
}

/** Gives a new node the place, the position and the comments of the node that it stands for. */
export function inherit<Node extends t.Node>(node: Node, original: t.Node): Node {
  standingFor(node, original).loc ??= original.loc;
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

/** Turns `o.name` into `o[key]`, or the member `name() {}` into `[key]() {}`. */
export function computeKey(site: Site, at: "property" | "key", key: t.Expression): void {
  const node = site.node as unknown as Record<typeof at, t.Node> & { computed: boolean };
  const { loc, leadingComments, trailingComments } = node[at];
  traceOf(standingFor(key, node[at])).addsBrackets = true;
  node[at] = Object.assign(key, { loc, leadingComments, trailingComments });
  node.computed = true;
  markEdited(site);
}

/** For a block that has moved, and so has no site. */
export function prepend(block: t.BlockStatement, statements: t.Statement[]): void {
  block.body.unshift(...statements);
  markEdited(siteOf(block));
}

/** For a block that has moved, and so has no site. */
export function makeStrict(block: t.BlockStatement): void {
  block.directives.push(b.useStrict());
  markEdited(siteOf(block));
}

const NONE: readonly t.Statement[] = [];

/** Statements to be added. Nothing moves until `flush`, so sites stay valid. */
export class Insertions {
  private readonly lists = new Map<t.Node, { key: string; byIndex: Map<number, t.Statement[]> }>();

  /** Adds statements at an index of `holder[key]`. A body that is no list counts as one of a single statement. */
  add(holder: Site, key: string, index: number, statements: t.Statement[]): void {
    const byIndex = this.open(holder, key);
    for (const statement of statements) append(byIndex, index, statement);
  }

  /** Like `add`, but ahead of the others at that index. */
  addFirst(holder: Site, key: string, index: number, statements: t.Statement[]): void {
    const byIndex = this.open(holder, key);
    byIndex.set(index, [...statements, ...(byIndex.get(index) ?? NONE)]);
  }

  before(site: Site, statements: t.Statement[]): void {
    this.add(parentOf(site), site.key, Math.max(site.index, 0), statements);
  }

  /** Adds statements at an index of the body of a function or static block. */
  atTop(owner: Site, index: number, statements: t.Statement[]): void {
    const { body } = owner.node as t.Function;
    this.add(body.type === "BlockStatement" ? siteOf(body, owner, "body") : owner, "body", index, statements);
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
      const last = isArrow ? { ...b.returns(old as t.Expression), loc: old.loc } : (old as t.Statement);
      children[key] = standingFor({ ...b.block([...(byIndex.get(0) ?? []), last]), loc: old.loc }, old);
      if (isArrow) holder.expression = false;
    }
  }

  private open(holder: Site, key: string): Map<number, t.Statement[]> {
    const list = this.lists.get(holder.node) ?? { key, byIndex: new Map<number, t.Statement[]>() };
    this.lists.set(holder.node, list);
    markEdited(holder);
    return list.byIndex;
  }
}
