/**
 * Keeps the helpers at the top of a program from their first use on. So they are ordinary code to
 * the other plugins, which lower them, polyfill their built-ins and put them inside a module wrapper.
 */

import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { lastIndexWhere } from "../common/lists.js";
import type { FileHelpers } from "../helpers/file-helpers.js";
import { STATEMENT_ANNOTATION } from "../helpers/top-level.js";

export class ProgramHelpers {
  private revision = 0;
  private inserted: NodePath[] = [];

  constructor(
    private readonly program: NodePath<t.Program>,
    private readonly helpers: FileHelpers,
  ) {}

  /** Runs a change to the `current` top-level statement that may add statements at the top, and keeps the opening comments above them: tsc reads pragmas only there. */
  update(change: () => void, current?: NodePath): void {
    const comments = this.program.node.body[0]?.leadingComments ?? [];
    const end = comments.findIndex(({ value }) => STATEMENT_ANNOTATION.test(value));
    const header = comments.splice(0, end < 0 ? comments.length : end);
    change();
    if (this.revision !== this.helpers.revision) this.insert(current);
    const first = this.program.node.body[0] as t.Statement;
    if (header.length) first.leadingComments = [...header, ...(first.leadingComments ?? [])];
  }

  /** Moves a script's helpers into their block, if they need one. */
  finish(): void {
    const { node } = this.program;
    const own = new Set(this.inserted.map((path) => path.node));
    const last = lastIndexWhere(node.body, (statement) => own.has(statement));
    if (last < 0 || !this.helpers.needsBlock) return;
    this.update(() => {
      const first = node.body.findIndex((statement) => own.has(statement));
      node.body = [
        ...node.body.slice(0, first),
        ...this.helpers.place(node.body.slice(first, last + 1), node.body.slice(last + 1)),
      ];
    });
  }

  private insert(current: NodePath | undefined): void {
    const { program } = this;
    this.revision = this.helpers.revision;
    for (const path of this.inserted) if (program.node.body.includes(path.node as t.Statement)) path.remove();
    this.inserted = program.unshiftContainer("body", this.helpers.declarations());
    for (const path of this.inserted) if (path.isDeclaration()) program.scope.registerDeclaration(path);
    // Below one of Babel's own helpers they would be visited only after the module transforms, which would not take in their polyfills.
    for (const path of this.inserted) current?.requeue(path);
  }
}
