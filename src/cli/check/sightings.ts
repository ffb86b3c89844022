/** Asks of one script the question of the command: what is left to lower, or what do the targets lack? */
import type * as t from "@babel/types";
import type { ClassFields } from "../../common/options.js";
import { LineIndex } from "../../pages/line-index.js";
import type { Source } from "../../standalone/errors.js";
import { LINE_BREAK } from "../../standalone/lines.js";
import type { SourceType } from "../../standalone/parse.js";
import type { Need, Profile } from "../../targets/support/profile.js";
import type { Sighting } from "./finding.js";

export interface Question {
  sourceType: SourceType | undefined;
  classFields: ClassFields | undefined;
  profile: Profile | undefined;
}

export interface Sightings {
  found: Sighting[];
  comments: t.Comment[];
}

export function surveyScript(source: Source, question: Question): Sightings {
  return question.profile
    ? surveyForTargets(source, question.sourceType, question.profile)
    : surveyPrivate(source, question);
}

function surveyPrivate(source: Source, question: Question): Sightings {
  const { surveyFile }: typeof import("../../standalone/find-private.js") = require("../../standalone/find-private.js");
  const { found, comments } = surveyFile(source, question);
  return {
    found: found.map(({ name, loc }) => ({
      kind: "syntax",
      feature: featureNamed(name),
      description: name,
      needs: [],
      loc,
    })),
    comments,
  };
}

function featureNamed(name: string): string {
  if (name.startsWith("#")) return "private-name";
  if (name === "static block") return "static-block";
  if (/^(static )?accessor/.test(name)) return "auto-accessor";
  return name.startsWith("static ") ? "static-field" : "public-field";
}

function surveyForTargets(
  { code: text, filename }: Source,
  sourceType: SourceType | undefined,
  profile: Profile,
): Sightings {
  const { findLacking }: typeof import("../../targets/survey/index.js") = require("../../targets/survey/index.js");
  const code = text.replace(/^\uFEFF/, "");
  const { uses, comments } = findLacking({ code, filename }, sourceType, profile);
  const lines = new LineIndex(code, LINE_BREAK);
  return {
    found: uses.map(({ kind, feature, description, needs, offset }) => ({
      kind,
      feature,
      description,
      needs,
      loc: lines.positionOf(offset),
    })),
    comments,
  };
}

/** An engine that has no modules passes over a page's module script in silence. */
export function moduleScriptSighting({ syntax }: Profile): Sighting[] {
  const needs: Need[] | undefined = syntax.get("module-script");
  const loc = { line: 1, column: 0 };
  return needs ? [{ kind: "syntax", feature: "module-script", description: "module script", needs, loc }] : [];
}
