/** What the page asks of the compiler's worker. */
import type { Options, Position, SourceMap, SourceType } from "babel-plugin-downlevel-private";

export interface Settings extends Required<Omit<Options, "publicFields">> {
  language: "JavaScript" | "TypeScript";
  publicFields: NonNullable<Options["publicFields"]>;
  sourceType: SourceType;
}

export interface Problem {
  severity: "error" | "warning";
  message: string;
  loc: Position;
}

export interface Lowering {
  /** Absent if there is an error. */
  code?: string;
  map: SourceMap | null;
  problems: Problem[];
}

export type Build = "native" | Settings["storage"] | "Babel";

export type Request = { id: number; source: string; settings: Settings; build?: Build };
export type Response = { id: number; result?: unknown; error?: string };
