/** What the page asks of the compiler's worker. */
import type { Options, Position, SourceMap, SourceType } from "babel-plugin-downlevel-private";
import type { Job } from "../sandbox/protocol";

export interface Settings extends Required<Omit<Options, "publicFields">> {
  language: "JavaScript" | "TypeScript";
  publicFields: NonNullable<Options["publicFields"]>;
  sourceType: SourceType;
}

export interface Problem {
  severity: "error" | "warning";
  code: string;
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

/** With a `build`, it asks for a program that the sandbox can run. Without, for a `Lowering`. */
export interface Request {
  id: number;
  source: string;
  settings: Settings;
  build?: Build;
  mode?: Job["mode"];
}

export type Response =
  | { kind: "answer"; id: number; result?: unknown; error?: string }
  /** A part that is downloaded when it is first needed. */
  | { kind: "loading"; part: string }
  | { kind: "loaded" }
  | { kind: "missing"; message: string };
