/** The state of the Babel host for one file. */
import type { BabelFile } from "@babel/core";
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { type Diagnostic, diagnostic, formatWarning, Warnings } from "../common/diagnostics.js";
import { formatOf } from "../common/dialect.js";
import { freshNames } from "../common/fresh-names.js";
import type { ResolvedOptions } from "../common/options.js";
import { FileHelpers } from "../helpers/file-helpers.js";
import { sharedRuntime } from "../helpers/helper-set.js";
import type { Goal, Host } from "../lower/host.js";
import { lowerClass, needsLowering, readModule } from "../lower/index.js";
import { protectComparisons } from "../tree/comparisons.js";
import { PURE_ANNOTATION } from "../tree/effects.js";
import { constantKey, enclosingFunctionOf, type Field, isClass, isLoop } from "../tree/shapes.js";
import { parentOf, type Site } from "../tree/site.js";
import { contains, EVERY_NODE } from "../tree/walk.js";
import { keepNamelessTargets, siteFor } from "./apply.js";
import { ProgramHelpers } from "./helpers.js";
import { Neighbours } from "./neighbours.js";
import { unmap } from "./unmapped.js";

export interface Settings {
  options: ResolvedOptions;
  /** Absent if neither the option nor an assumption says. */
  assignsPublicFields: boolean | undefined;
  /** Babel's caller wraps each file in a function. */
  isWrapped: boolean;
  /** The running Babel's own @babel/types. */
  types: typeof t;
  parseExpression(code: string): t.Expression;
  babelVersion: string;
}

export class FileLowering {
  private readonly program: NodePath<t.Program>;
  private readonly neighbours: Neighbours;
  private readonly warnings: Warnings;
  private readonly helpers: ProgramHelpers;
  private readonly host: Host;
  private assignsFields = false;
  private hasLowered = false;

  constructor(
    private readonly file: BabelFile,
    private readonly settings: Settings,
  ) {
    const { options, types } = settings;
    const { scope } = file.path;
    this.program = file.path;
    this.neighbours = new Neighbours(file, settings.babelVersion);
    this.warnings = new Warnings(file.opts.filename ?? undefined);
    const goal = goalOf(file, settings);
    const warn = this.warnings.add.bind(this.warnings);
    const isInFile = (name: string): boolean => scope.hasReference(name) || scope.hasGlobal(name) || scope.hasUid(name);
    const makeName = freshNames(isInFile);
    const freshName = (hint: string): string => {
      const name = makeName(hint);
      // Registered, so that Babel gives it to no other plugin.
      scope.addGlobal(types.identifier(name));
      return name;
    };
    const visitorKeys = types.VISITOR_KEYS;
    const helpers = new FileHelpers({
      program: file.path.node,
      code: file.code,
      goal,
      source:
        options.runtime === "import"
          ? sharedRuntime(goal)
          : { kind: "inline", isCompact: false, expression: settings.parseExpression },
      storage: options.storage,
      visitorKeys,
      keepsBlockScope: !this.neighbours.lowerBlockScope,
      withClass: () => EVERY_NODE,
      needsLowering: (node) => needsLowering(node, this.host),
      freshName,
      warn,
    });
    this.helpers = new ProgramHelpers(file.path, helpers);
    this.host = {
      options,
      goal,
      leavesTypes: false,
      visitorKeys,
      emptyFields: this.neighbours.emptyFields,
      assignsField: (field) => this.assignsFields || awaitsLegacyDecorator(field),
      isPure: (call) => call.leadingComments?.some(({ value }) => PURE_ANNOTATION.test(value)) ?? false,
      // Other plugins change the tree, so its text tells nothing.
      search: () => EVERY_NODE,
      // For ES5, a loop gets a closure for each turn only if it has captured variables when it is entered.
      canDeclareAt: (site) => !this.neighbours.lowerBlockScope || !isInLoop(site),
      freshName,
      isReserved: (name) => scope.hasUid(name),
      warn,
      error: (problem, node) => this.error(problem, node),
    };
  }

  /** Lowering this early is a last resort: other plugins expect to see the classes as they were written. */
  begin(): void {
    readModule(siteFor(this.program), this.host);
    // TypeScript's transform comes next, and removes the imports that have no known reference.
    if (this.neighbours.areAhead && this.sweepAhead(this.program)) this.program.scope.crawl();
  }

  enterFunction(path: NodePath<t.Function>): void {
    if (this.neighbours.areAhead) this.sweepAhead(path);
  }

  /** Gives whether the class was lowered. */
  lower(path: NodePath<t.Class>, canWait = true): boolean {
    if (!isClass(path.node) || !needsLowering(path.node, this.host) || isAmbient(path)) return false;
    if (canWait && this.neighbours.mayCompile(path.node)) return false;
    this.assignsFields = this.settings.assignsPublicFields ?? this.neighbours.assignFieldsOf(path.node);
    keepNamelessTargets(path.node, this.host.visitorKeys);
    const site = siteFor(path);
    this.helpers.apply(path, site, (helpers) => lowerClass(site, this.host, helpers));
    this.hasLowered = true;
    return true;
  }

  finish(): void {
    const { host } = this;
    const isLeft = (node: t.Node): boolean =>
      node.type === "PrivateName" || (isClass(node) && needsLowering(node, host));
    // No plugin has compiled its decorators, or one has added it where the traversal had already been.
    if (contains(this.program.node, host.visitorKeys, isLeft)) {
      this.program.traverse({ Class: (path) => void this.lower(path, false) });
      this.refuseEscapedNames();
    }
    const warnings = this.warnings.list();
    Object.assign(this.file.metadata, { downlevelPrivate: { warnings } });
    for (const warning of warnings) console.warn(formatWarning(warning));
  }

  /** After all plugins. */
  end(): void {
    for (const statement of this.helpers.statements) unmap(statement);
    this.helpers.finish();
    if (this.hasLowered && this.neighbours.keepTypes) protectComparisons(this.program.node, this.host.visitorKeys);
  }

  /** A function's classes wait until it is entered. By then Jest has checked the variables of a mock's factory. */
  private sweepAhead(owner: NodePath): boolean {
    let hasLowered = false;
    owner.traverse({
      Function: (path) => path.skip(),
      Class: (path) => {
        hasLowered = this.lower(path) || hasLowered;
      },
    });
    return hasLowered;
  }

  /** Legacy decorators move a field's value out of its class, with any private name in it. */
  private refuseEscapedNames(): void {
    this.program.traverse({
      PrivateName: (path) => {
        const { name } = path.node.id;
        const declares = ({ node }: NodePath): boolean =>
          node.type === "ClassBody" &&
          node.body.some((member) => "key" in member && constantKey(member) === `#${name}`);
        if (!path.findParent(declares)) throw this.error(diagnostic("escaped-private-name", name), path.node);
      },
    });
  }

  private error({ code, message }: Diagnostic, node: t.Node): Error {
    const error = this.file.hub.buildError(node, message, SyntaxError as never);
    return Object.assign(error, { code, loc: node.loc?.start });
  }
}

/** Babel calls every file a module unless it is told otherwise, so one with no `import` or `export` may be anything. */
function goalOf({ path, opts }: BabelFile, { isWrapped, options }: Settings): Goal {
  const format = formatOf(opts.filename ?? undefined);
  const isModule = path.node.sourceType === "module";
  if (isModule && path.node.body.some(({ type }) => /^(Import|Export)/.test(type))) return "module";
  if (format === "commonjs" || (opts.sourceType as string) === "commonjs") return "commonjs";
  if (!isModule) return isWrapped ? "commonjs" : "script";
  if (format === "module") return "module";
  // What is right in a global script is right anywhere. A file that loads our runtime is none.
  const hasOwnScope = opts.sourceType === "module" || isWrapped;
  if (!hasOwnScope && options.runtime === "inline") return "script";
  return ["module", "exports", "require"].some((name) => path.scope.hasGlobal(name)) ? "commonjs" : "module";
}

function isInLoop(site: Site): boolean {
  const limit = enclosingFunctionOf(site);
  for (let at = site; at !== limit && at.parent; at = parentOf(at)) if (isLoop(at.node)) return true;
  return false;
}

function isAmbient(path: NodePath): boolean {
  return path.findParent(({ node }) => node.type === "TSModuleDeclaration" && node.declare === true) !== null;
}

/** Legacy decorators leave this call as a field's value, and replace it once they see it assigned. */
function awaitsLegacyDecorator({ value }: Field): boolean {
  return (
    value?.type === "CallExpression" &&
    value.callee.type === "Identifier" &&
    /^_initializerWarningHelper\d*$/.test(value.callee.name)
  );
}
