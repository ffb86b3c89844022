/** Decides which problems a plugin reports at once, and which it leaves to a later step of the build. */
import { type DiagnosticCode, formatWarning } from "../../common/diagnostics.js";
import type { TransformResult } from "../../standalone/transform.js";
import type { Attempt } from "./compiler.js";

/** What the build does with a text after us. */
export interface NextSteps {
  /** It parses the text, maybe in another language, and reports what is wrong with it. */
  reportsSyntax?: boolean;
  /** It compiles decorators, and the output pass can lower their class after that. */
  compilesDecorators?: boolean;
  /** It makes no `emitDecoratorMetadata`, which a constructor that we add would change. */
  lacksMetadata?: boolean;
}

export interface Verdict {
  lowered?: TransformResult;
  warnings: string[];
  error?: string;
  /** Why the text stays as it is, be that an error or not. */
  obstacle?: DiagnosticCode;
}

export function verdictOn({ lowered, refusal }: Attempt, next: NextSteps = {}): Verdict {
  const waits: Partial<Record<DiagnosticCode, boolean>> = {
    "invalid-syntax": next.reportsSyntax,
    "undone-decorator": next.compilesDecorators,
    "added-constructor": next.compilesDecorators,
  };
  if (refusal)
    return { warnings: [], error: waits[refusal.code] ? undefined : refusal.message, obstacle: refusal.code };
  const warnings = (lowered?.warnings ?? []).filter(
    // Many packages name a map that they do not ship, and bundlers pass over that.
    ({ code }) => code !== "invalid-source-map" && !(code === "added-constructor" && next.lacksMetadata),
  );
  const obstacle = warnings.find(({ code }) => waits[code])?.code;
  return obstacle ? { warnings: [], obstacle } : { lowered, warnings: warnings.map(formatWarning) };
}
