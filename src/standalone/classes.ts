/** Lowers the classes of a file, and turns each outermost one into an edit of its text. */
import type * as t from "@babel/types";
import { diagnostic } from "../diagnostics.js";
import type { Host, Lowered } from "../lower/host.js";
import { lowerClass, needsLowering } from "../lower/index.js";
import * as b from "../tree/build.js";
import { childTowards, isClass, isFunction, isInStatementList } from "../tree/shapes.js";
import { inherit, parentOf, replace, type Site, siteOf, walk } from "../tree/site.js";
import { firstAtLeast } from "./lines.js";
import { mergesWithNamespace } from "./namespaces.js";
import type { Edit } from "./output.js";
import { keepText, print } from "./print.js";

export interface FileEdits {
  edits: Edit[];
  /** The top-level statements that hold a lowered class. */
  changed: Set<t.Node>;
}

export const startOf = (node: t.Node | t.Comment): number => node.start as number;
export const endOf = (node: t.Node | t.Comment): number => node.end as number;

export function lowerClasses(file: t.File, code: string, host: Host, withMap: boolean): FileEdits {
  const program = siteOf(file.program);
  const keywords = Array.from(code.matchAll(/class/g), ({ index }) => index);
  const mayHoldClass = (node: t.Node): boolean =>
    (keywords[firstAtLeast(keywords, startOf(node), (offset) => offset)] ?? Infinity) < endOf(node);
  const result: FileEdits = { edits: [], changed: new Set() };
  for (const site of findClasses(program, host, mayHoldClass)) {
    result.changed.add(childTowards(site, program).node);
    result.edits.push(...new Outermost(site, code, host).toEdits(file.comments ?? [], withMap));
    // The tree of a large bundle takes most of a gigabyte, so let go of what has been printed.
    site.node.body.body = [];
  }
  return result;
}

/** The classes below `root` that need lowering and are inside no other that does. */
function findClasses(root: Site, host: Host, mayHoldClass: (node: t.Node) => boolean = () => true): Site<t.Class>[] {
  const found: Site<t.Class>[] = [];
  walk(root, host.visitorKeys, (site) => {
    const { node } = site;
    if (node.type === "TSModuleDeclaration" && node.declare) return false;
    if (!isClass(node) || !needsLowering(node, host)) return mayHoldClass(node);
    found.push(site as Site<t.Class>);
    return false;
  });
  return found;
}

/** An outermost class. The classes inside it are changed in its tree, and all that is around it as text. */
class Outermost {
  private readonly lowered: Lowered;
  private readonly edits: Edit[] = [];
  /** Changes that must wait until no site is needed any more. */
  private readonly deferred: (() => void)[] = [];

  constructor(
    site: Site<t.Class>,
    private readonly code: string,
    private readonly host: Host,
  ) {
    this.lowered = this.lower(site);
    this.editSurroundings(this.lowered);
    this.lowerInside(this.lowered);
    for (const change of this.deferred) change();
  }

  toEdits(comments: t.Comment[], withMap: boolean): Edit[] {
    const { target, nodes, anchor } = this.lowered;
    const [start, end] = [startOf(target.node), endOf(target.node)];
    const all = comments.slice(firstAtLeast(comments, start, startOf), firstAtLeast(comments, end, startOf));
    for (const node of nodes) node.loc = target.node.loc;
    const edit = { start, end, ...print(nodes, { withMap, comments: { all, anchor } }) };
    return [...this.edits, ...(isInNewCallee(target) ? surround(start, "(", end, ")") : []), edit];
  }

  private lower(site: Site<t.Class>): Lowered {
    const { id } = site.node;
    if (id && mergesWithNamespace(site, id.name)) throw this.host.error(diagnostic("merged-namespace", id.name), id);
    // A function that is used as a key is converted to its source text, so that text must not change.
    for (const member of site.node.body.body) {
      if ("key" in member && isFunction(member.key)) this.deferred.push(() => keepText(member.key, this.code));
    }
    return lowerClass(site, this.host);
  }

  private lowerInside({ target, nodes, hasNestedClasses }: Lowered): void {
    if (!hasNestedClasses) return;
    for (const site of findClasses(siteOf(nodes[0] as t.Node, target.parent, target.key, target.index), this.host)) {
      const inner = this.lower(site);
      replace(inner.target, inherit(inner.nodes[0] as t.Node, inner.target.node));
      if (inner.namingKey) {
        const { node } = inner.namingKey.property;
        node.key = b.call(inner.namingKey.helper, node.key as t.Expression);
      }
      const { outerVariables } = inner;
      if (outerVariables && outerVariables.before.depth <= this.lowered.target.depth)
        this.editSurroundings({ outerVariables });
      else if (outerVariables) this.deferred.push(() => declareInTree(outerVariables));
      this.lowerInside(inner);
    }
  }

  private editSurroundings({ namingKey, outerVariables }: Pick<Lowered, "namingKey" | "outerVariables">): void {
    if (namingKey) {
      const { key } = namingKey.property.node;
      const callee = print([namingKey.helper]).text;
      const opening = namingKey.helper.type === "Identifier" ? `${callee}((` : `(${callee})((`;
      this.edits.push(...surround(startOf(key), opening, endOf(key), "))"));
    }
    if (outerVariables) this.edits.push(...declareInText(outerVariables, this.lowered.target));
  }
}

type OuterVariables = NonNullable<Lowered["outerVariables"]>;

function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

function surround(start: number, opening: string, end: number, closing: string): Edit[] {
  return [insertion(start, opening), { ...insertion(end, closing), closes: true }];
}

function declareInText({ before, declaration }: OuterVariables, target: Site): Edit[] {
  // A class inside the outermost one sees that one's new node in place of the original.
  const { node } = before.depth === target.depth ? target : before;
  const parent = parentOf(before).node;
  const text = `${print([declaration]).text} `;
  if (before.index >= 0) return [insertion(startOf(node), text)];
  if (parent.type !== "ArrowFunctionExpression") return surround(startOf(node), `{ ${text}`, endOf(node), " }");
  const start = (node.extra?.parenStart as number | undefined) ?? startOf(node);
  return surround(start, `{ ${text}return `, endOf(parent), "; }");
}

function declareInTree({ before, declaration }: OuterVariables): void {
  const { node } = parentOf(before);
  if (node.type === "ArrowFunctionExpression") b.blockOf(node).body.unshift(declaration);
  else if (!isInStatementList(before)) replace(before, b.block([declaration, before.node as t.Statement]));
  else (node as t.BlockStatement).body.unshift(declaration);
}

/** There the call that replaces a class would lend its parentheses to the `new`. */
function isInNewCallee(site: Site): boolean {
  let at = site;
  while (at.key === "object" || at.key === "tag" || parentOf(at).node.type === "TSNonNullExpression") at = parentOf(at);
  return at.key === "callee" && parentOf(at).node.type === "NewExpression";
}
