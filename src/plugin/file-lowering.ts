/** The state of the Babel host for one file. */
import type { BabelFile } from "@babel/core";
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { type Diagnostic, diagnostic, formatWarning, Warnings } from "../diagnostics.js";
import { freshNames } from "../fresh-names.js";
import { FileHelpers, type Goal } from "../helpers/file-helpers.js";
import { surveyTopLevel } from "../helpers/top-level.js";
import type { Host } from "../lower/host.js";
import { lowerClass, needsLowering } from "../lower/index.js";
import type { Options } from "../options.js";
import { type Field, isClass } from "../tree/shapes.js";
import { contains } from "../tree/site.js";
import { applyLowered, siteFor } from "./apply.js";
import { insertHelpers } from "./helpers.js";
import { type Neighbours, surveyNeighbours } from "./neighbours.js";

export interface Settings {
  options: Required<Options>;
  assignsPublicFields: boolean;
  /** The running Babel's own @babel/types. */
  types: typeof t;
  babelVersion: string;
}

export class FileLowering {
  private readonly program: NodePath<t.Program>;
  private readonly neighbours: Neighbours;
  private readonly warnings: Warnings;
  private readonly goal: Goal;
  private readonly helpers: FileHelpers;
  private readonly host: Host;

  constructor(
    private readonly file: BabelFile,
    settings: Settings,
  ) {
    const { options, types } = settings;
    const { scope } = file.path;
    this.program = file.path;
    this.neighbours = surveyNeighbours(file, settings.babelVersion);
    this.warnings = new Warnings(file.opts.filename ?? undefined);
    this.goal = goalOf(file);
    const warn = this.warnings.add.bind(this.warnings);
    const isInFile = (name: string): boolean => scope.hasReference(name) || scope.hasGlobal(name) || scope.hasUid(name);
    const makeName = freshNames(isInFile);
    const freshName = (hint: string): string => {
      const name = makeName(hint);
      // Registered, so that Babel gives it to no other plugin.
      scope.addGlobal(types.identifier(name));
      return name;
    };
    const topLevel = surveyTopLevel(file.path.node, file.code, types.VISITOR_KEYS);
    this.helpers = new FileHelpers({ goal: this.goal, runtime: options.runtime, topLevel, freshName, warn });
    this.host = {
      options,
      visitorKeys: types.VISITOR_KEYS,
      typeOnlyFields: this.neighbours.typeOnlyFields,
      assignsField: (field) => settings.assignsPublicFields || awaitsLegacyDecorator(field),
      helper: (name, site) => this.helpers.reference(name, site),
      freshName,
      isReserved: (name) => scope.hasUid(name),
      warn,
      error: (problem, node) => this.error(problem, node),
    };
  }

  /** Lowering this early is a last resort: other plugins expect to see the classes as they were written. */
  begin(): void {
    if (this.neighbours.earlierClassPlugin) this.sweep();
  }

  /** Gives whether the class was replaced. */
  lower(path: NodePath<t.Class>): boolean {
    if (!isClass(path.node) || !needsLowering(path.node, this.host) || isAmbient(path)) return false;
    const decorator = firstDecorator(path.node);
    if (decorator) {
      const { earlierClassPlugin } = this.neighbours;
      throw this.error(
        earlierClassPlugin ? diagnostic("plugin-order", earlierClassPlugin) : diagnostic("decorators-order"),
        decorator,
      );
    }
    // Babel crawls the new closure when it enters it, and so learns the scopes of all moved code afresh.
    const site = siteFor(path);
    const lowered = lowerClass(site, this.host);
    // An import must be there before the CommonJS transform leaves the program.
    if (this.helpers.areImported) insertHelpers(this.program, this.helpers, "var", this.host.visitorKeys);
    applyLowered(path, site, lowered);
    return true;
  }

  finish(): void {
    // Another plugin may have added a class where the traversal had already been.
    if (contains(this.program.node, this.host.visitorKeys, (node) => isClass(node) && needsLowering(node, this.host)))
      this.sweep();
    const keyword = this.goal === "script" && !this.neighbours.lowersBlockScope ? "const" : "var";
    insertHelpers(this.program, this.helpers, keyword, this.host.visitorKeys);
    const warnings = this.warnings.list();
    Object.assign(this.file.metadata, { downlevelPrivate: { warnings } });
    for (const warning of warnings) console.warn(formatWarning(warning));
  }

  private sweep(): void {
    this.program.traverse({ Class: (path) => void this.lower(path) });
  }

  private error({ code, message }: Diagnostic, node: t.Node): Error {
    const error = this.file.hub.buildError(node, message, SyntaxError as never);
    return Object.assign(error, { code, loc: node.loc?.start });
  }
}

/** Babel calls every file a module unless it is told otherwise, so look for what only CommonJS has. */
function goalOf({ path, opts }: BabelFile): Goal {
  if (/\.cjs$/.test(opts.filename ?? "") || (opts.sourceType as string) === "commonjs") return "commonjs";
  if (path.node.sourceType !== "module") return "script";
  const hasModuleSyntax = path.node.body.some(({ type }) => /^(Import|Export)/.test(type));
  return !hasModuleSyntax && ["module", "exports", "require"].some((name) => path.scope.hasGlobal(name))
    ? "commonjs"
    : "module";
}

function isAmbient(path: NodePath): boolean {
  return path.findParent(({ node }) => node.type === "TSModuleDeclaration" && node.declare === true) !== null;
}

function firstDecorator(node: t.Class): t.Decorator | undefined {
  return [node, ...node.body.body].flatMap((part) => ("decorators" in part && part.decorators) || [])[0];
}

/** Legacy decorators leave this call as a field's value, and replace it once they see it assigned. */
function awaitsLegacyDecorator({ value }: Field): boolean {
  return (
    value?.type === "CallExpression" &&
    value.callee.type === "Identifier" &&
    /^_initializerWarningHelper\d*$/.test(value.callee.name)
  );
}
