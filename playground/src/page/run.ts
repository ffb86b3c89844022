/** Run: the source as it is beside the output, and the verdict. */
import type { Settings } from "../compiler/protocol";
import { say } from "./dom";
import { compareLines, type Runs } from "./lines";
import { showPrints } from "./prints";
import { prepare, type Trial } from "./trial";
import { obstacle, type Verdict, withoutDifference } from "./verdict";

const EXACT_LIMITS = "By design, lowering changes the text of functions and the wording of errors.";
const LIMITS: Record<Settings["storage"], string> = {
  weakmap: EXACT_LIMITS,
  adaptive: EXACT_LIMITS,
  symbol: 'By design, reflection and proxies can tell "symbol" from native code.',
  property: 'By design, "property" works through proxies, checks no receiver, and shows its fields in logs.',
};

/** A race between the browser's own tasks can make any two runs differ. A difference counts if both sides repeat it. */
function withDifference(first: Runs, again: Runs, line: number, { storage, publicFields }: Settings): Verdict {
  const repeats = (side: keyof Runs): boolean => first[side].lines[line]?.exact === again[side].lines[line]?.exact;
  if (!repeats("source") || !repeats("output"))
    return { kind: "not compared", note: "What the program prints changes from run to run.", line };
  const assigns = publicFields === "assign" ? ' With "assign", public fields are assigned, not defined.' : "";
  return { kind: "differ", note: `The first difference is marked. ${LIMITS[storage]}${assigns}`, line };
}

function announce({ kind, note }: Verdict): void {
  if (kind === "agree") say("They agree.", "good", note);
  else if (kind === "differ") say("They differ.", "bad", note);
  else say("Not compared.", "warning", note);
}

export async function run(trial: Trial): Promise<void> {
  say("Running…");
  try {
    const startTime = Date.now();
    const runSource = await prepare(trial, "native", "run", startTime);
    const runOutput = await prepare(trial, trial.settings.storage, "run", startTime);
    const runBoth = async (): Promise<Runs> => {
      const [source, output] = await Promise.all([runSource(), runOutput()]);
      return { source, output };
    };
    const runs = await runBoth();
    const likeness = compareLines(runs);
    const line = likeness.indexOf("different");
    const verdict =
      obstacle(runs) ??
      (line < 0 ? withoutDifference(runs, likeness) : withDifference(runs, await runBoth(), line, trial.settings));
    if (verdict.kind === "agree" && trial.settings.storage === "adaptive")
      verdict.note += ' In this browser, "adaptive" does not run its WeakMap.';
    announce(verdict);
    showPrints(runs, likeness, verdict);
  } catch (error) {
    if (!trial.signal.aborted) announce({ kind: "not compared", note: (error as Error).message });
  }
}
