/**
 * Decides which copy of the helpers a class uses, and where that goes. No statement of the user's moves, and
 * the helpers come no earlier than the first statement that can run a class, so that a polyfill comes first.
 *
 * A module has one copy. A script's top level is shared with other scripts, so its helpers stay out of it where
 * they can: in the function around the class, or in the class's own closure.
 */
import type * as t from "@babel/types";
import { type Diagnostic, diagnostic } from "../common/diagnostics.js";
import { hash } from "../common/hash.js";
import type { Storage } from "../common/options.js";
import type { ClassHelpers, Goal, LoweredClass } from "../lower/host.js";
import { STORAGES } from "../lower/storage.js";
import { inferName } from "../tree/naming.js";
import { childTowards, declared, enclosingFunctionOf, outermostBodyAround, wrapped } from "../tree/shapes.js";
import { parentOf, type Site } from "../tree/site.js";
import { suspendsItsSurroundings } from "../tree/suspension.js";
import type { VisitorKeys } from "../tree/walk.js";
import { type Declarations, declarationsIn, exportsAsCommonJs, namesAround, uniqueNameOf } from "./declarations.js";
import { HelperSet, type HelperSource } from "./helper-set.js";

export interface HelperSettings {
  program: t.Program;
  code: string;
  goal: Goal;
  source: HelperSource;
  storage: Storage;
  visitorKeys: VisitorKeys;
  freshName(hint: string): string;
  warn(diagnostic: Diagnostic, node: t.Node): void;
}

/** Before the statement at `index` of a program or block. */
export interface InsertionPoint {
  list: Site;
  index: number;
}

/** Where the helpers of one class are. */
export interface HelperLocation extends ClassHelpers {
  set: HelperSet;
  /** Absent if they open the class's own closure. */
  point: InsertionPoint | undefined;
}

/** In a script that could load twice, this many classes carry their own helpers. More make it a bundle, which shares them. */
const MAX_COPIES = 8;

const asciiOf = (name: string): string => name.replace(/[^\w$]/g, (character) => `$${character.charCodeAt(0)}$`);

export class FileHelpers {
  private readonly topLevel: Declarations;
  private readonly uniqueName: string | undefined;
  /** Top-level constants cannot keep the script from loading twice, as it never could. */
  private readonly loadsOnce: boolean;
  private readonly names = new Map<string, string>();
  private readonly shared: HelperSet;
  /** By the body of a function or closure, the copy that the classes in it use. */
  private readonly sets = new Map<t.Node, HelperSet>();
  private copies = 0;

  constructor(private readonly settings: HelperSettings) {
    const { program, goal, visitorKeys } = settings;
    const isGlobal = goal === "script";
    this.topLevel = declarationsIn(program, visitorKeys);
    this.uniqueName = isGlobal ? uniqueNameOf(program) : undefined;
    this.loadsOnce = isGlobal && (this.uniqueName !== undefined || exportsAsCommonJs(program, this.topLevel));
    this.shared = this.makeSet(isGlobal, new Set());
  }

  /** To be asked before the class is lowered. */
  locationOf(site: Site<t.Class>): HelperLocation {
    if (this.settings.goal !== "script") return this.atTopLevel(site);
    const body = outermostBodyAround(site);
    const set = body ? (this.sets.get(body.node) ?? this.setInFunction(site, body)) : this.setInClosure(site);
    if (set === this.shared) return this.atTopLevel(site);
    if (!body) return locatedAt(set, undefined, false);
    this.sets.set(body.node, set);
    return locatedAt(set, pointBefore(childTowards(site, body)), enclosingFunctionOf(site, body) !== undefined);
  }

  /** The classes inside a closure of ours use the helpers of the class that it holds. */
  noteLowered({ set }: HelperLocation, { closure }: LoweredClass): void {
    if (closure) this.sets.set(closure, set);
  }

  private atTopLevel(site: Site): HelperLocation {
    let statement = site;
    while (statement.depth > 1) statement = parentOf(statement);
    const isDeferred = enclosingFunctionOf(site) !== undefined;
    let { list, index } = pointBefore(statement);
    // Not every compiler to CommonJS hoists an import. In a cycle, another import can run a deferred class.
    if (this.shared.isImported) index = isDeferred ? 0 : countLeadingImports(list.node as t.Program);
    // A script's functions can be called from its start, and a class cannot set constants up.
    else if (this.settings.goal === "script" && isHoisted(statement.node)) index = 0;
    return locatedAt(this.shared, { list, index }, isDeferred);
  }

  private setInFunction(site: Site, body: Site): HelperSet {
    // At the top level they capture the built-ins before the function is called.
    if (this.loadsOnce && !isWrapper(parentOf(body))) return this.shared;
    return this.localSet([...namesAround(site), ...declarationsIn(body.node, this.settings.visitorKeys).keys()]);
  }

  private setInClosure(site: Site<t.Class>): HelperSet {
    // These two have parts that stay outside the closure.
    const isWhole = typeof inferName(site) !== "object" && !suspendsItsSurroundings(site, this.settings.visitorKeys);
    return this.loadsOnce || !isWhole || ++this.copies > MAX_COPIES ? this.shared : this.localSet(namesAround(site));
  }

  private localSet(declared: Iterable<string>): HelperSet {
    const names = new Set(declared);
    return this.settings.source.kind === "require" && names.has("require") ? this.shared : this.makeSet(false, names);
  }

  private makeSet(isGlobal: boolean, innerNames: Set<string>): HelperSet {
    const { source, storage } = this.settings;
    return new HelperSet({
      source,
      isGlobal,
      needsWeakMap: STORAGES[storage].storesNeedWeakMap,
      nameOf: (part) => this.nameOf(part, isGlobal),
      shadows: (global) => this.isShadowedAtTopLevel(global) || innerNames.has(global),
    });
  }

  private nameOf(part: string, isGlobal: boolean): string {
    const { code, freshName } = this.settings;
    const key = isGlobal ? `${part}$` : part;
    let name = this.names.get(key);
    name ??= freshName(isGlobal ? key + asciiOf(this.uniqueName ?? hash(code).toString(36)) : key);
    this.names.set(key, name);
    return name;
  }

  private isShadowedAtTopLevel(global: string): boolean {
    const declaration = this.topLevel.get(global);
    const isIrreplaceable = global === "WeakMap" || global === "Symbol";
    if (isIrreplaceable && this.settings.goal === "script" && declaration?.type === "FunctionDeclaration") {
      this.settings.warn(diagnostic("replaced-built-in", global), declaration);
    }
    return declaration !== undefined;
  }
}

function locatedAt(set: HelperSet, point: InsertionPoint | undefined, isDeferred: boolean): HelperLocation {
  return {
    set,
    point,
    reference: (helper) => set.reference(helper),
    setUp: () => (isDeferred ? set.setUpEarly() : undefined),
  };
}

/** Nothing may stand between TypeScript's overloads and their function. */
function pointBefore(statement: Site): InsertionPoint {
  const list = parentOf(statement);
  const { body } = list.node as t.Program;
  let { index } = statement;
  while (index > 0 && declared(body[index - 1] as t.Node).type === "TSDeclareFunction") index--;
  return { list, index };
}

function countLeadingImports({ body }: t.Program): number {
  return body.findIndex(({ type }) => type !== "ImportDeclaration");
}

function isHoisted(statement: t.Node): boolean {
  return statement.type === "LabeledStatement" ? isHoisted(statement.body) : statement.type === "FunctionDeclaration";
}

/** A namespace, or a function that is called or passed where it is written, as around a bundle. */
function isWrapper(owner: Site): boolean {
  if (owner.node.type === "TSModuleDeclaration") return true;
  const outer = wrapped(owner);
  // `(function () {}).call(this)`
  const { key } = outer.key === "object" ? parentOf(outer) : outer;
  return key === "callee" || key === "arguments";
}
