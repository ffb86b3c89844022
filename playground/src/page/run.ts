/** Run: the source as it is beside the output, and the verdict. */
import type { Settings } from "../compiler/protocol";
import { say } from "./dom";
import { compareLines, type Likeness, type Runs } from "./lines";
import { showPrints } from "./prints";
import { prepare, type Trial } from "./trial";
import { obstacle, type Verdict, withoutDifference } from "./verdict";

const [RERUNS, RECHECKED_LINES] = [2, 50];

/** What the storages that are not exact give up. */
const LIMITS: Partial<Record<Settings["storage"], string>> = {
  symbol: 'By design, reflection and proxies can tell "symbol" from native code.',
  property: 'By design, "property" works through proxies, checks no receiver, and shows its fields in logs.',
};

type RunBoth = (enough?: number) => Promise<Runs>;

/** The clock or a race between timers can make any two runs differ. A difference counts if each side repeats itself. */
async function confirm(first: Runs, differences: number[], runBoth: RunBoth): Promise<number | undefined> {
  let steady = differences.slice(0, RECHECKED_LINES);
  for (let turn = 0; turn < RERUNS && steady.length; turn++) {
    const again = await runBoth(Math.max(...steady) + 1);
    const repeats = (side: keyof Runs, index: number): boolean =>
      first[side].lines[index]?.exact === again[side].lines[index]?.exact;
    steady = steady.filter((index) => repeats("source", index) && repeats("output", index));
  }
  return steady[0];
}

async function judge(runs: Runs, likeness: Likeness[], runBoth: RunBoth, trial: Trial): Promise<Verdict> {
  const differences = likeness.flatMap((kind, index) => (kind === "different" ? [index] : []));
  if (!differences.length) return withoutDifference(runs, likeness);
  const line = await confirm(runs, differences, runBoth);
  if (line === undefined) {
    const note = "What the program prints changes from run to run, as it does with the clock.";
    return { kind: "not compared", note, line: differences[0] };
  }
  const notes = [
    "The first difference is marked.",
    line !== differences[0] && "An earlier line changes from run to run.",
    /\b(Date|performance)\.now\b/.test(trial.source) && "If that line holds a time, speed alone may be the cause.",
    LIMITS[trial.settings.storage],
  ];
  return { kind: "differ", note: notes.filter(Boolean).join(" "), line };
}

function announce({ kind, note }: Verdict): void {
  if (kind === "agree") say("They agree.", "good", note);
  else if (kind === "differ") say("They differ.", "bad", note);
  else say("Not compared.", "warning", note);
}

export async function run(trial: Trial): Promise<void> {
  say("Running…");
  try {
    const seed = Math.floor(Math.random() * 2 ** 32);
    const runSource = await prepare(trial, "native", "run", seed);
    const runOutput = await prepare(trial, trial.settings.storage, "run", seed);
    const runBoth: RunBoth = async (enough) => {
      const [source, output] = await Promise.all([runSource(enough), runOutput(enough)]);
      return { source, output };
    };
    const runs = await runBoth();
    const likeness = compareLines(runs);
    const verdict = obstacle(runs) ?? (await judge(runs, likeness, runBoth, trial));
    announce(verdict);
    showPrints(runs, likeness, verdict);
  } catch (error) {
    if (!trial.signal.aborted) announce({ kind: "not compared", note: (error as Error).message });
  }
}
