import { generatedPositionFor, originalPositionFor, type SourceMapInput, TraceMap } from "@jridgewell/trace-mapping";
import type { Position } from "babel-plugin-downlevel-private";
import { lower } from "../compiler/client";
import type { Problem } from "../compiler/protocol";
import { byId, element, say } from "./dom";
import { Editor } from "./editor";
import { EXAMPLES } from "./examples";
import { addSettings, fromFragment, readSettings, toFragment, writeSettings } from "./settings";
import { measure, run, type Trial } from "./trials";

const TYPING_PAUSE_MS = 120;

let map: TraceMap | undefined;
let typing: number | undefined;
let revision = 0;
let trial: AbortController | undefined;

const found = ({ line, column }: { line: number | null; column: number | null }): Position | undefined =>
  line === null || column === null ? undefined : { line, column };

const source: Editor = new Editor(byId("source"), "Source", {
  onChange: changed,
  onCursor(position) {
    source.mark(undefined);
    output.mark(map && found(generatedPositionFor(map, { ...position, source: map.sources[0] as string })));
  },
});
const output: Editor = new Editor(byId("output"), "Output", {
  onCursor(position) {
    output.mark(undefined);
    source.mark(map && found(originalPositionFor(map, position)));
  },
});

/** Results that are on show belong to other code now. */
function changed(): void {
  map = undefined;
  revision++;
  trial?.abort();
  byId("prints").hidden = byId("times").hidden = true;
  say("");
  clearTimeout(typing);
  typing = setTimeout(() => update().catch((error: Error) => say(error.message, "bad")), TYPING_PAUSE_MS);
}

async function update(): Promise<void> {
  const asked = revision;
  history.replaceState(null, "", toFragment(source.text));
  const result = await lower(source.text, readSettings());
  if (asked !== revision) return;
  map = result.map ? new TraceMap(result.map as SourceMapInput) : undefined;
  output.text = result.code ?? output.text;
  byId("stale").hidden = result.code !== undefined;
  source.showProblems(result.problems);
  byId("problems").replaceChildren(...result.problems.map(describe));
}

function describe({ severity, message, loc }: Problem): HTMLElement {
  const place = element(
    "button",
    { type: "button", onclick: () => source.goTo(loc) },
    `${severity} at ${loc.line}:${loc.column + 1}`,
  );
  return element("li", { className: severity }, place, ` ${message}`);
}

async function start(action: Trial): Promise<void> {
  if (trial) return;
  const stop = byId<HTMLButtonElement>("stop");
  trial = new AbortController();
  stop.disabled = false;
  const asked = revision;
  await action(source.text, readSettings(), trial.signal).catch((error: Error) =>
    say(error.message.split("\n")[0] as string, "bad"),
  );
  if (asked !== revision) byId("prints").hidden = true;
  if (document.activeElement === stop) byId("run").focus();
  stop.disabled = true;
  trial = undefined;
}

async function share(): Promise<void> {
  history.replaceState(null, "", toFragment(source.text));
  try {
    await navigator.clipboard.writeText(location.href);
    say("The link is copied.");
  } catch {
    say("The link is in the address bar.");
  }
}

const examples = byId<HTMLSelectElement>("example");

function openExample(): void {
  const { code, language = "JavaScript" } = EXAMPLES[examples.value] as (typeof EXAMPLES)[string];
  writeSettings({ language });
  source.text = code;
  changed();
}

/** A link is only lowered, never run. */
function openLink(): boolean {
  const linked = fromFragment(location.hash);
  if (linked === undefined) return false;
  examples.value = Object.keys(EXAMPLES).find((name) => EXAMPLES[name]?.code === linked) ?? "";
  source.text = linked;
  changed();
  return true;
}

addSettings(changed);
examples.append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
examples.onchange = openExample;
byId("run").onclick = () => start(run);
byId("measure").onclick = () => start(measure);
byId("stop").onclick = () => trial?.abort();
byId("share").onclick = share;
addEventListener("hashchange", openLink);
addEventListener(
  "keydown",
  (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    // The editor would add a line.
    event.preventDefault();
    event.stopPropagation();
    start(run);
  },
  { capture: true },
);
if (!openLink()) {
  // Imported helpers keep the first output to what is the example's own.
  writeSettings({ runtime: "import" });
  openExample();
}
