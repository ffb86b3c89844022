import type * as t from "@babel/types";
import type { FeatureId } from "../features.js";

/** What the rules for syntax know of the file that they look at. */
export interface SurveyContext {
  code: string;
  isModule: boolean;
  /** Whether a target lacks the feature, for a rule that is dear to apply. */
  lacks(feature: FeatureId): boolean;
  /** Notes a use, at a node or an offset. One that no target lacks is dropped. */
  use(feature: FeatureId, at: t.Node | number, name?: string): void;
}

export const startOf = (node: t.Node): number => node.start as number;
export const endOf = (node: t.Node): number => node.end as number;

const GAP = /\s+|\/\/.*|\/\*[\s\S]*?\*\//y;

/** Where the token after a node starts. The tree has no place for an operator or a comma. */
export function tokenAfter(node: t.Node, code: string): number {
  let offset = endOf(node);
  for (GAP.lastIndex = offset; GAP.test(code); ) offset = GAP.lastIndex;
  return offset;
}
