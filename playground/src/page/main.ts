import { generatedPositionFor, originalPositionFor, type SourceMapInput, TraceMap } from "@jridgewell/trace-mapping";
import type { Position } from "babel-plugin-downlevel-private";
import { lower, startCompiler } from "../compiler/client";
import type { Problem } from "../compiler/protocol";
import { byId, element, say } from "./dom";
import { Editor } from "./editor";
import { EXAMPLES, type Example } from "./examples";
import { measure } from "./measure";
import { run } from "./run";
import { addSettings, fromFragment, readSettings, toFragment, writeSettings } from "./settings";
import type { Trial } from "./trial";

const TYPING_PAUSE_MS = 120;

type Action = (trial: Trial) => Promise<void>;

let map: TraceMap | undefined;
let typing: number | undefined;
let revision = 0;
let trial: AbortController | undefined;
/** The last of Run and Measure that was asked of this code. */
let lastAction: Action | undefined;
/** What the visitor chose. An example's own storage does not carry over to the next example. */
let chosenStorage = "weakmap";

const examples = byId<HTMLSelectElement>("example");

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
  lastAction = undefined;
  byId("prints").hidden = byId("times").hidden = byId("damaged").hidden = true;
  examples.value = Object.keys(EXAMPLES).find((name) => EXAMPLES[name]?.code === source.text) ?? "";
  say("");
  clearTimeout(typing);
  typing = setTimeout(update, TYPING_PAUSE_MS);
}

async function update(): Promise<void> {
  const asked = revision;
  // A damaged link stays in the address bar, to be mended.
  if (byId("damaged").hidden) history.replaceState(null, "", toFragment(source.text));
  const result = await lower(source.text, readSettings()).catch((error: Error) => {
    // The banner tells of a part that is missing.
    if (byId("loading").hidden) say(error.message, "bad");
  });
  if (asked !== revision) return;
  byId("stale").hidden = result?.code !== undefined || !output.text;
  if (!result) return;
  map = result.map ? new TraceMap(result.map as SourceMapInput) : undefined;
  output.text = result.code ?? output.text;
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

/** Starts Run or Measure, in place of one that is under way. */
async function start(action: Action): Promise<void> {
  trial?.abort();
  const own = new AbortController();
  const button = byId<HTMLButtonElement>("stop");
  [trial, lastAction] = [own, action];
  button.disabled = false;
  byId(action === run ? "prints" : "times").hidden = true;
  await action({ source: source.text, settings: readSettings(), signal: own.signal });
  if (trial !== own) return;
  if (document.activeElement === button) byId("run").focus();
  button.disabled = true;
  trial = undefined;
}

function stop(): void {
  trial?.abort();
  lastAction = undefined;
  byId("times").hidden = true;
  say("Stopped.");
}

function tryAgain(): void {
  startCompiler();
  update();
  if (lastAction) start(lastAction);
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

function openExample(name: string): void {
  const { code, language = "JavaScript", storage = chosenStorage } = EXAMPLES[name] as Example;
  writeSettings({ language, storage });
  source.text = code;
  changed();
}

/** A link is only lowered, never run. */
function openLink(): void {
  const linked = fromFragment(location.hash);
  if (linked !== undefined) {
    source.text = linked;
    changed();
  } else if (!revision) {
    // Imported helpers keep the first output to what is the example's own.
    writeSettings({ runtime: "import" });
    openExample("Counter");
  }
  byId("damaged").hidden = linked !== undefined || !location.hash;
}

addSettings(changed);
byId("option-storage").addEventListener("change", () => {
  chosenStorage = readSettings().storage;
});
examples.append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
examples.onchange = () => openExample(examples.value);
byId("run").onclick = () => start(run);
byId("measure").onclick = () => start(measure);
byId("stop").onclick = stop;
byId("retry").onclick = tryAgain;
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
startCompiler();
openLink();
