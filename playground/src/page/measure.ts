/** Measure: the time of each build, over several rounds, so that the page knows how noisy it is. */
import { lower } from "../compiler/client";
import type { Build } from "../compiler/protocol";
import { type Outcome, TIME_LIMIT_SECONDS } from "../sandbox/client";
import { byId, element, reveal, say } from "./dom";
import { prepare, type Trial } from "./trial";

const ROUNDS = 4;
/** So few rounds can lie close together by chance. Times that are this near count as the same in any case. */
const LEAST_NOISE = 1.1;

const MEANINGS: Record<Build, string> = {
  native: "The source as it is, with this browser's own private members.",
  weakmap: "Our default: hard private, in one WeakMap for each class.",
  adaptive: "Ours: hard private. It uses this browser's private fields, and the WeakMap on an old engine.",
  symbol: "Ours: in a hidden property, which reflection can find.",
  property: "Ours: ordinary properties under symbols. Not private: logs show them.",
  Babel: "Babel's own class plugins, with their default options.",
};

interface Row {
  build: Build;
  meaning: string;
  /** Of each round so far, shortest first. */
  times: number[];
  failure?: string;
}

const median = ({ times }: Row): number =>
  (Number(times[(times.length - 1) >> 1]) + Number(times[times.length >> 1])) / 2;

/** Whether the rounds of one overlap those of the other. */
const isWithinNoise = (a: Row, b: Row): boolean =>
  Math.min(...a.times) <= Math.max(...b.times) * LEAST_NOISE &&
  Math.min(...b.times) <= Math.max(...a.times) * LEAST_NOISE;

function figures(row: Row, rows: Row[]): (Node | string)[] {
  const round = (time: number): string => time.toLocaleString("en", { maximumSignificantDigits: 2 });
  const [unit, scale] = median(rows[0] as Row) < 0.001 ? ["ns", 1e6] : ["ms", 1];
  const range = `${round(Math.min(...row.times) * scale)} to ${round(Math.max(...row.times) * scale)} ${unit}`;
  const alike = rows.filter((other) => other !== row && isWithinNoise(row, other)).map(({ build }) => build);
  const noise = alike.length ? `Within the noise of ${alike.join(", ")}.` : "";
  return [`${(median(row) / median(rows[0] as Row)).toFixed(1)}× (${range})`, element("small", {}, noise)];
}

function draw(rows: Row[], rounds: number, isWhole: boolean): void {
  const timed = rows.filter(({ times, failure }) => times.length && !failure);
  const longest = Math.max(...timed.map(median));
  const drawRow = (row: Row): HTMLElement => {
    const { build, failure } = row;
    const bar = element("div", { className: build === "native" || build === "Babel" ? "bar" : "bar ours" });
    const result = element("td", {});
    if (failure) result.append(element("span", { className: "bad" }, `Not measured. ${failure}`));
    else if (timed.includes(row)) {
      bar.style.width = `${(100 * median(row)) / longest}%`;
      result.append(...figures(row, timed));
    }
    const meaning = element("td", {}, ...(timed.includes(row) ? [bar] : []), element("small", {}, row.meaning));
    return element("tr", {}, element("th", { scope: "row" }, build), meaning, result);
  };
  const table = byId<HTMLTableElement>("times");
  const subject = isWhole ? "the whole program, which has no function named run" : "one call of run()";
  table.caption?.replaceChildren(
    `Time of ${subject}, in this browser: the median of ${rounds} rounds with native as 1, and their range. ` +
      "Shorter is better. An old engine gives other figures.",
  );
  table.tBodies[0]?.replaceChildren(...rows.map(drawRow));
  const isNew = table.hidden;
  table.hidden = false;
  if (isNew) reveal(table);
}

function failureOf({ ending, lines }: Outcome): string {
  if (ending === "never started") return "The browser did not start the program.";
  return lines[0]?.text.slice(0, 200) ?? `It was still running at the time limit of ${TIME_LIMIT_SECONDS} seconds.`;
}

async function fallsBack({ source, settings }: Trial): Promise<boolean> {
  const { problems } = await lower(source, { ...settings, storage: "property" });
  return problems.some(({ code }) => code === "kept-weakmap");
}

export async function measure(trial: Trial): Promise<void> {
  const rows = (Object.keys(MEANINGS) as Build[]).map((build): Row => ({ build, meaning: MEANINGS[build], times: [] }));
  let isWhole = false;
  // The builds take turns, so that a busy moment does not fall on one alone.
  for (let round = 1; round <= ROUNDS; round++) {
    for (const row of rows.filter(({ failure }) => !failure)) {
      say(`Measuring ${row.build}, round ${round} of ${ROUNDS}…`);
      try {
        if (round === 1 && row.build === "property" && (await fallsBack(trial)))
          row.meaning += " Here a class falls back to the WeakMap.";
        const outcome = await (await prepare(trial, row.build, "measure"))();
        if (!outcome.timing) throw new Error(failureOf(outcome));
        row.times = [...row.times, outcome.timing.milliseconds].sort((a, b) => a - b);
        isWhole = outcome.timing.isWhole;
      } catch (error) {
        if (trial.signal.aborted) return;
        row.failure = (error as Error).message;
        if (row.build === "native") return say("Not measured.", "warning", row.failure);
      }
    }
    // One round says nothing of the noise.
    if (round > 1) draw(rows, round, isWhole);
  }
  say("Measured.");
}
