import generate from "@babel/generator";
import type * as t from "@babel/types";

/** Generated text. Its mappings, if it has any, are encoded and point into the source. */
export interface Printed {
  text: string;
  map?: { mappings: string; names: string[] };
}

export interface PrintSettings {
  withMap?: boolean;
  /** Comments that must be printed, and the node that takes those whose own node is gone. */
  comments?: { all: t.Comment[]; anchor: t.Node };
}

/** Makes a node print as it was written, unless it may have been rewritten. JSX text is the printer's only verbatim node. */
export function keepText(node: t.Node, code: string): void {
  const raw = code.slice(node.start as number, node.end as number);
  if (!/#|\b(class|this|new|super)\b/.test(raw))
    Object.assign(node, { type: "JSXText", value: raw, extra: { raw, rawValue: raw } });
}

export function print(nodes: t.Node[], { withMap = false, comments }: PrintSettings = {}): Printed {
  const root =
    nodes.length === 1
      ? (nodes[0] as t.Node)
      : ({ type: "Program", body: nodes, directives: [] } as unknown as t.Program);
  const printedCounts = new Map<string, number>();
  const result = generate(root, {
    compact: false,
    jsescOption: { minimal: true },
    sourceMaps: withMap,
    sourceFileName: "source",
    shouldPrintComment(text) {
      printedCounts.set(text, (printedCounts.get(text) ?? 0) + 1);
      return true;
    },
  });
  const lost = comments?.all.filter(({ value }) => {
    const count = printedCounts.get(value) ?? 0;
    printedCounts.set(value, count - 1);
    return count <= 0;
  });
  if (comments && lost?.length) {
    // Copies, as the printer prints a comment once, and one of these may stand for its twin.
    comments.anchor.leadingComments = [
      ...lost.map((comment) => ({ ...comment, start: undefined })),
      ...(comments.anchor.leadingComments ?? []),
    ];
    return print(nodes, { withMap });
  }
  return {
    text: result.code,
    map: result.map ? { mappings: result.map.mappings, names: result.map.names } : undefined,
  };
}
