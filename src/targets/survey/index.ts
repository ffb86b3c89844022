/** Walks a file once, and gives each use of a feature that a target lacks. */
import type * as t from "@babel/types";
import { isDeclarationFile, needsCompiler } from "../../common/dialect.js";
import { type Source, withinDepth } from "../../standalone/errors.js";
import { parseSource, type SourceType } from "../../standalone/parse.js";
import { VISITOR_KEYS } from "../../standalone/visitor-keys.js";
import { isWrapper } from "../../tree/shapes.js";
import { type Site, siteOf } from "../../tree/site.js";
import { contains, walk } from "../../tree/walk.js";
import { FEATURES } from "../features.js";
import type { Need, Profile } from "../support/profile.js";
import { BuiltInFinder, type Sought, soughtBy } from "./built-ins.js";
import { type SurveyContext, startOf } from "./context.js";
import { featuresOfRegExpCall } from "./regexps.js";
import { checkIdentifier, SYNTAX_RULES } from "./syntax.js";

export interface FeatureUse {
  kind: "syntax" | "built-in";
  /** A `FeatureId`, or a name such as `Object.hasOwn`. */
  feature: string;
  description: string;
  needs: Need[];
  offset: number;
}

type AnyRule = (site: Site, context: SurveyContext) => void;

const rules = new Map(Object.entries(SYNTAX_RULES) as [string, AnyRule][]);
const soughtByProfile = new WeakMap<Profile, Sought>();

/** The uses are in the order of the text. Throws a `SourceError` if the file cannot be parsed. */
export function findLacking(
  source: Source,
  sourceType: SourceType | undefined,
  profile: Profile,
): { uses: FeatureUse[]; comments: t.Comment[] } {
  if (isDeclarationFile(source.filename)) return { uses: [], comments: [] };
  const { file, goal, dialect } = withinDepth(source, () => parseSource(source, { sourceType }));
  const { program } = file;
  const uses: FeatureUse[] = [];
  const context: SurveyContext = {
    code: source.code,
    isModule: goal === "module",
    lacks: (feature) => profile.syntax.has(feature),
    use(feature, at, name) {
      const needs = profile.syntax.get(feature);
      if (!needs) return;
      const { description } = FEATURES[feature];
      const offset = typeof at === "number" ? at : startOf(at);
      uses.push({ kind: "syntax", feature, description: name ? `${description} ${name}` : description, needs, offset });
    },
  };
  const sought = soughtByProfile.get(profile) ?? soughtBy(profile);
  soughtByProfile.set(profile, sought);
  const builtIns = new BuiltInFinder(sought);
  const isSource = needsCompiler(source.filename);
  const mayHaveEscapes = context.lacks("code-point-escape") && source.code.includes("\\u{");

  withinDepth(source, () => {
    if (program.interpreter) context.use("hashbang", program.interpreter);
    if (dialect === "flow" && !isSource) checkForFlow(program, context);
    walk(siteOf(program), VISITOR_KEYS, (site) => {
      const { node } = site;
      if (dialect !== "js" && isType(node)) return false;
      const { type } = node;
      if (type === "Identifier") {
        if (mayHaveEscapes) checkIdentifier(node, context);
        builtIns.visitIdentifier(site as Site<t.Identifier>);
        return true;
      }
      rules.get(type)?.(site, context);
      builtIns.visit(site);
      if (!isSource && (type === "JSXElement" || type === "JSXFragment") && site.key !== "children")
        context.use("jsx", node);
      return true;
    });
    const found = builtIns.finish();
    for (const { name, offset } of found.uses)
      uses.push({
        kind: "built-in",
        feature: name,
        description: name,
        needs: profile.builtIns.get(name) as Need[],
        offset,
      });
    for (const call of found.regExpCalls)
      for (const feature of featuresOfRegExpCall(call)) context.use(feature, call.node);
  });
  return { uses: uses.sort((one, other) => one.offset - other.offset), comments: file.comments ?? [] };
}

/** TypeScript's nodes that hold code. */
const TYPED_CODE = /^TS(Enum|Module|ParameterProperty|ExportAssignment|ImportEquals)/;
const FLOW_TYPE = /^(Declare|Interface|OpaqueType|TypeAlias|TypeParameter|TypeAnnotation|ClassImplements|Variance)/;

/** Whether a compiler of types removes the node, with all that is in it. */
function isType(node: t.Node): boolean {
  const { declare, importKind, exportKind } = node as { declare?: boolean; importKind?: string; exportKind?: string };
  if (declare || importKind?.startsWith("type") || exportKind === "type") return true;
  return node.type.startsWith("TS") ? !isWrapper(node) && !TYPED_CODE.test(node.type) : FLOW_TYPE.test(node.type);
}

/** One finding speaks for the file. Built files often keep the `@flow` comment and no type. */
function checkForFlow(program: t.Program, context: SurveyContext): void {
  contains(program, VISITOR_KEYS, (node) => {
    // The walk passes over the types of a variable and of a call.
    const { typeAnnotation, typeArguments } = node as { typeAnnotation?: t.Node; typeArguments?: t.Node };
    const type = isType(node) ? node : (typeAnnotation ?? typeArguments);
    if (type) context.use("flow", type);
    return Boolean(type);
  });
}
