/**
 * Keeps each copy of the helpers in the tree from its first use on. So they are ordinary code to the
 * other plugins, which lower them, polyfill their built-ins and put them inside a module wrapper.
 */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import type { FileHelpers, HelperLocation } from "../helpers/file-helpers.js";
import { countHeaderComments } from "../helpers/header.js";
import type { HelperSet } from "../helpers/helper-set.js";
import type { LoweredClass } from "../lower/host.js";
import type { Site } from "../tree/site.js";
import { applyLowered, claimComments, pathFinder } from "./apply.js";

type List = NodePath<t.Program | t.BlockStatement>;

/** The statements that stand for a copy, as of one of its revisions. */
interface Inserted {
  revision: number;
  statements: t.Statement[];
}

export class ProgramHelpers {
  private readonly inserted = new Map<HelperSet, Inserted>();
  private readonly besideClasses: t.Statement[] = [];

  constructor(
    private readonly program: NodePath<t.Program>,
    private readonly helpers: FileHelpers,
  ) {}

  /** All that the lowering has added beside the user's statements. */
  get statements(): t.Statement[] {
    return [...[...this.inserted.values()].flatMap(({ statements }) => statements), ...this.besideClasses];
  }

  /** Puts a class in the tree as `lower` makes it, with the helpers that it needs. */
  apply(path: NodePath<t.Class>, site: Site<t.Class>, lower: (location: HelperLocation) => LoweredClass): void {
    const location = this.helpers.locationOf(site);
    const { set, point } = location;
    const list = point && (pathFinder(path, site)(point.list) as List);
    const current = path.find(({ parentPath }) => parentPath === list);
    const previous = list?.node.body[(point?.index ?? 0) - 1];
    this.keepingHeader(() => {
      const lowered = lower(location);
      this.helpers.noteLowered(location, lowered);
      this.besideClasses.push(...lowered.before, ...lowered.after);
      if (!list) lowered.closure?.body.unshift(...this.renew(set));
      applyLowered(path, site, lowered);
      if (list) this.update(set, list, previous, current as NodePath);
    });
  }

  /** After all plugins. */
  finish(): void {
    this.helpers.finish((set) => this.inserted.get(set)?.statements);
  }

  private keepingHeader(change: () => void): void {
    const comments = this.program.node.body[0]?.leadingComments ?? [];
    const header = comments.splice(0, countHeaderComments(comments));
    change();
    const first = this.program.node.body[0] as t.Statement;
    if (header.length) first.leadingComments = [...header, ...(first.leadingComments ?? [])];
  }

  private renew(set: HelperSet): t.Statement[] {
    const statements = set.declarations();
    this.inserted.set(set, { revision: set.revision, statements });
    return statements;
  }

  /** Makes the copy whole, and puts it no later than just after `previous`. `current` is the statement being visited. */
  private update(set: HelperSet, list: List, previous: t.Statement | undefined, current: NodePath): void {
    const { body } = list.node;
    const { revision = 0, statements: old = [] } = this.inserted.get(set) ?? {};
    const wanted = previous ? body.indexOf(previous) + 1 : 0;
    const present = old[0] ? body.indexOf(old[0]) : -1;
    if (revision === set.revision && present <= wanted) return;
    // With the list's context, a sweep would visit these with all the plugins, before their turn.
    const paths = list.get("body", false) as NodePath<t.Statement>[];
    const next = paths[present < 0 ? wanted : Math.min(present, wanted)] as NodePath;
    claimComments(next);
    const added = next.insertBefore(this.renew(set));
    for (const path of paths) if (old.includes(path.node)) path.remove();
    for (const path of added) if (path.isDeclaration()) list.scope.registerDeclaration(path);
    // Below one of Babel's own helpers they would be visited only after the module transforms, which would not take in their polyfills.
    for (const path of added) current.requeue(path);
  }
}
