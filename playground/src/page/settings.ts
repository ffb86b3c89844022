/** The form of options, and the link that holds them with the source. */
import lz from "lz-string";
import type { Settings } from "../compiler/protocol";
import { byId, element } from "./dom";

/** The first choice of each is its default. */
const CHOICES: { [Name in keyof Settings]: Settings[Name][] } = {
  language: ["JavaScript", "TypeScript"],
  storage: ["weakmap", "adaptive", "symbol", "property"],
  runtime: ["inline", "import"],
  classFields: ["auto", "all"],
  publicFields: ["define", "assign"],
  sourceType: ["unambiguous", "module", "script", "commonjs"],
};

const names = Object.keys(CHOICES) as (keyof Settings)[];
const selectOf = (name: string): HTMLSelectElement => byId(`option-${name}`);
const isChoice = (name: keyof Settings, value: unknown): boolean => (CHOICES[name] as unknown[]).includes(value);

export function addSettings(onChange: () => void): void {
  for (const name of names) {
    const select = element(
      "select",
      { id: `option-${name}`, onchange: onChange },
      ...CHOICES[name].map((value) => new Option(value)),
    );
    byId("settings").append(element("label", {}, `${name} `, select));
  }
}

export function readSettings(): Settings {
  return Object.fromEntries(names.map((name) => [name, selectOf(name).value])) as unknown as Settings;
}

export function writeSettings(settings: Partial<Record<string, string>>): void {
  for (const name of names) if (isChoice(name, settings[name])) selectOf(name).value = settings[name] as string;
}

export function toFragment(source: string): string {
  return `#${new URLSearchParams({ ...readSettings(), code: lz.compressToEncodedURIComponent(source) })}`;
}

/** Sets the form from a link's fragment and gives its source, unless the link is damaged. */
export function fromFragment(fragment: string): string | undefined {
  const { code, ...settings } = Object.fromEntries(new URLSearchParams(fragment.slice(1)));
  try {
    const source = code ? lz.decompressFromEncodedURIComponent(code) : null;
    // A damaged link can still decompress to something.
    if (source === null || lz.compressToEncodedURIComponent(source) !== code) return undefined;
    if (names.some((name) => name in settings && !isChoice(name, settings[name]))) return undefined;
    writeSettings(settings);
    return source;
  } catch {
    return undefined;
  }
}
