/** Run and Measure. */
import { runnable } from "../compiler/client";
import type { Build, Settings } from "../compiler/protocol";
import { execute, type Outcome, TIME_LIMIT_SECONDS } from "../sandbox/client";
import type { Job } from "../sandbox/protocol";
import { byId, element, say } from "./dom";

export type Trial = (source: string, settings: Settings, signal: AbortSignal) => Promise<void>;

const TOO_LONG = `Stopped at the time limit of ${TIME_LIMIT_SECONDS} seconds.`;

async function attempt(
  mode: Job["mode"],
  build: Build,
  ...[source, settings, signal]: Parameters<Trial>
): Promise<Outcome> {
  return execute(
    { code: await runnable(source, settings, build), mode, isModule: settings.sourceType === "module" },
    signal,
  );
}

export const run: Trial = async (source, settings, signal) => {
  say("Running…");
  const [native, lowered] = await Promise.all([
    attempt("run", "native", source, settings, signal),
    attempt("run", settings.storage, source, settings, signal),
  ]);
  const print = (id: string, own: Outcome, other: Outcome): void =>
    byId(id).replaceChildren(
      ...own.lines.map((line, index) =>
        element("span", { className: line === other.lines[index] ? "" : "bad" }, `${line}\n`),
      ),
    );
  print("source-prints", native, lowered);
  print("output-prints", lowered, native);
  byId("prints").hidden = false;
  if (signal.aborted) say("Stopped.");
  else if (native.ending !== "finished" || lowered.ending !== "finished") say(TOO_LONG, "bad");
  else if (JSON.stringify(native.lines) !== JSON.stringify(lowered.lines)) say("They differ.", "bad");
  else say(native.lines.length ? "They agree." : "They agree: neither prints anything.", "good");
};

export const measure: Trial = async (source, settings, signal) => {
  const times = new Map<Build, number>();
  for (const build of ["native", "adaptive", "symbol", "weakmap", "Babel"] as const) {
    say(`Measuring ${build}…`);
    const { ending, milliseconds, lines, isWhole } = await attempt("measure", build, source, settings, signal);
    if (ending !== "finished") return signal.aborted ? say("Stopped.") : say(`${build}: ${TOO_LONG}`, "bad");
    if (!milliseconds) return say(`${build}: ${lines[0] ?? "There is no time."}`, "bad");
    times.set(build, milliseconds);
    draw(times, isWhole ? "the whole program, which has no function named run" : "one call of run()");
  }
  say("Measured.");
};

function draw(times: Map<Build, number>, subject: string): void {
  const table = byId<HTMLTableElement>("times");
  const [native, longest] = [times.get("native") as number, Math.max(...times.values())];
  const rows = [...times].map(([build, time]) => {
    const bar = element("div", { className: build === "native" || build === "Babel" ? "bar" : "bar ours" });
    bar.style.width = `${(100 * time) / longest}%`;
    const figures = `${(time / native).toFixed(1)}× (${Number(time.toPrecision(2))} ms)`;
    return element(
      "tr",
      {},
      element("th", { scope: "row" }, build),
      element("td", {}, bar),
      element("td", {}, figures),
    );
  });
  table.caption?.replaceChildren(`Time of ${subject}. Shorter is better.`);
  table.tBodies[0]?.replaceChildren(...rows);
  table.hidden = false;
}
