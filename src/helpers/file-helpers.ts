/**
 * Decides which copy of the helpers a class uses, and where that goes. The user's statements keep their order, and
 * the helpers come no earlier than the first statement that can run a class, so that a polyfill comes first.
 *
 * A module has one copy. A script's top level is shared with other scripts, so its helpers stay out of it where
 * they can: in the function around the class, in the class's own closure, or in a block around several classes.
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
import type { Filter, VisitorKeys } from "../tree/walk.js";
import { type Declarations, declarationsIn, exportsAsCommonJs, namesAround, uniqueNameOf } from "./declarations.js";
import { HelperSet, type HelperSource } from "./helper-set.js";
import { encloseHelpers, fitsInBlock, isHoisted, takeCensus } from "./script.js";

export interface HelperSettings {
  program: t.Program;
  code: string;
  goal: Goal;
  source: HelperSource;
  storage: Storage;
  visitorKeys: VisitorKeys;
  /** A block's constants stay its own. They do not if another plugin makes them variables. */
  keepsBlockScope: boolean;
  /** Gives a filter for the nodes that hold a class. */
  withClass(): Filter;
  needsLowering(node: t.Class): boolean;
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

/** How a script's classes share the helpers of its top level. */
interface Sharing {
  set: HelperSet;
  /** Only `"constants"` keep a script from loading twice, and only `"variables"` can be replaced by another. */
  form: "constants" | "block" | "variables";
  /** The classes that share them in any case, but for those in a function that is passed. */
  users: "all" | "all-but-wrapped" | "none";
}

/** Where no block can hide them, this many classes carry their own helpers. More make it a bundle, which shares them. */
const MAX_COPIES = 8;

const asciiOf = (name: string): string => name.replace(/[^\w$]/g, (character) => `$${character.charCodeAt(0)}$`);

export class FileHelpers {
  private readonly topLevel: Declarations;
  private readonly uniqueName: string | undefined;
  private readonly names = new Map<string, string>();
  private plannedSharing: Sharing | undefined;
  /** By the body of a function or closure, the copy that the classes in it use. */
  private readonly sets = new Map<t.Node, HelperSet>();
  private copies = 0;

  constructor(private readonly settings: HelperSettings) {
    const { program, goal, visitorKeys } = settings;
    this.topLevel = declarationsIn(program, visitorKeys);
    this.uniqueName = goal === "script" ? uniqueNameOf(program) : undefined;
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

  /** To be called last, with a way to the statements that stand for a copy. */
  finish(statementsOf: (set: HelperSet) => t.Statement[] | undefined): void {
    const { program, visitorKeys } = this.settings;
    const statements = this.plannedSharing?.form === "block" && statementsOf(this.shared);
    if (statements) encloseHelpers(program, statements, visitorKeys);
  }

  /** Planned at the first class, as most files have none. */
  private get sharing(): Sharing {
    this.plannedSharing ??= this.planSharing();
    return this.plannedSharing;
  }

  private get shared(): HelperSet {
    return this.sharing.set;
  }

  private planSharing(): Sharing {
    const { program, goal, visitorKeys, keepsBlockScope, needsLowering, withClass } = this.settings;
    if (goal !== "script") return { set: this.makeSet(false, new Set()), form: "variables", users: "all" };
    const { outsideFunctions, inFunctions, inHoisted } = takeCensus(program, visitorKeys, needsLowering, withClass());
    const loadsOnce = this.uniqueName !== undefined;
    const canHide = keepsBlockScope && (loadsOnce || program.body.every(fitsInBlock));
    // Such a file is most likely CommonJS, where variables are hidden. A hoisted function cannot see into a block.
    const exports = !loadsOnce && exportsAsCommonJs(program, this.topLevel);
    const form = exports && (inHoisted > 0 || !canHide) ? "variables" : canHide && !loadsOnce ? "block" : "constants";
    // With a copy of its own, a later class would capture the built-ins that the script has patched since the first.
    const hasSeveral = canHide && outsideFunctions > 0 && outsideFunctions + inFunctions > 1;
    return {
      set: this.makeSet(true, new Set(), form !== "variables"),
      form,
      users: hasSeveral ? "all" : loadsOnce || exports ? "all-but-wrapped" : "none",
    };
  }

  private atTopLevel(site: Site): HelperLocation {
    const statement = topLevelStatementOf(site);
    // In `{ polyfill(); class A {} class B {} }`, our block puts the helpers ahead of the polyfill.
    const isDeferred =
      enclosingFunctionOf(site) !== undefined || (this.sharing.form === "block" && followsInnerStatement(site));
    let { list, index } = pointBefore(statement);
    // Not every compiler to CommonJS hoists an import. In a cycle, another import can run a deferred class.
    if (this.shared.isImported) index = isDeferred ? 0 : countLeadingImports(list.node as t.Program);
    // A script's functions can be called from its start, and a class cannot set constants up.
    else if (this.sharing.form !== "variables" && isHoisted(statement.node)) index = 0;
    return locatedAt(this.shared, { list, index }, isDeferred);
  }

  private setInFunction(site: Site, body: Site): HelperSet {
    // At the top level they capture the built-ins before the function is called.
    const { users } = this.sharing;
    const wrapper = wrapperKindOf(parentOf(body));
    // A function that is passed may be sent as text, to a worker or a browser under test, where no other copy is.
    const shares = wrapper ? wrapper === "called" && users === "all" : users !== "none";
    if (shares && this.seesShared(site)) return this.shared;
    return this.localSet(site, declarationsIn(body.node, this.settings.visitorKeys).keys());
  }

  private setInClosure(site: Site<t.Class>): HelperSet {
    // These two have parts that stay outside the closure.
    const isWhole = typeof inferName(site) !== "object" && !suspendsItsSurroundings(site, this.settings.visitorKeys);
    const shares = this.sharing.users !== "none" || ++this.copies > MAX_COPIES;
    return !isWhole || (shares && this.seesShared(site)) ? this.shared : this.localSet(site, []);
  }

  private seesShared(site: Site): boolean {
    return this.sharing.form !== "block" || !isHoisted(topLevelStatementOf(site).node);
  }

  private localSet(site: Site, declared: Iterable<string>): HelperSet {
    const names = new Set([...namesAround(site, this.settings.visitorKeys), ...declared]);
    return this.settings.source.kind === "require" && names.has("require") ? this.shared : this.makeSet(false, names);
  }

  private makeSet(isGlobal: boolean, innerNames: Set<string>, isConstant = false): HelperSet {
    const { source, storage } = this.settings;
    return new HelperSet({
      source,
      isConstant,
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

function topLevelStatementOf(site: Site): Site {
  let statement = site;
  while (statement.depth > 1) statement = parentOf(statement);
  return statement;
}

/** Whether a statement comes before the site in a block or `case` around it. */
function followsInnerStatement(site: Site): boolean {
  for (let at = site; at.depth > 1; at = parentOf(at))
    if (at.index > 0 && (at.key === "body" || at.key === "consequent")) return true;
  return false;
}

/** A namespace, or a function that is called or passed where it is written, as around a bundle. */
function wrapperKindOf(owner: Site): "called" | "passed" | undefined {
  if (owner.node.type === "TSModuleDeclaration") return "called";
  const outer = wrapped(owner);
  // `(function () {}).call(this)`
  const { key } = outer.key === "object" ? parentOf(outer) : outer;
  return key === "callee" ? "called" : key === "arguments" ? "passed" : undefined;
}
