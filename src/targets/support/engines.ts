/** The engines that there is data for, by browserslist's names, and the other names that people know them by. */
import data from "./compat-data.json";

export type Engine = keyof typeof data.newest;

/** In the order of the data's columns. */
export const ENGINES = Object.keys(data.newest) as Engine[];

export const ENGINE_TITLES: Record<Engine, string> = {
  chrome: "Chrome",
  edge: "Edge",
  firefox: "Firefox",
  safari: "Safari",
  ios_saf: "iOS",
  opera: "Opera",
  ie: "IE",
  and_chr: "Chrome for Android",
  and_ff: "Firefox for Android",
  android: "Android WebView",
  op_mob: "Opera Mobile",
  samsung: "Samsung Internet",
  node: "Node",
  deno: "Deno",
  bun: "Bun",
};

const ALIASES: Record<string, Engine> = {
  chromium: "chrome",
  chromeandroid: "and_chr",
  explorer: "ie",
  ff: "firefox",
  firefoxandroid: "and_ff",
  fx: "firefox",
  ios: "ios_saf",
  nodejs: "node",
  operamobile: "op_mob",
  webview: "android",
};

/** browserslist or esbuild knows these, and MDN does not. */
export const WITHOUT_DATA = new Map([
  ["and_qq", "QQ Browser (and_qq)"],
  ["and_uc", "UC Browser (and_uc)"],
  ["baidu", "Baidu"],
  ["bb", "BlackBerry (bb)"],
  ["hermes", "Hermes"],
  ["ie_mob", "IE Mobile (ie_mob)"],
  ["kaios", "KaiOS"],
  ["op_mini", "Opera Mini (op_mini)"],
  ["rhino", "Rhino"],
]);

const byName = new Map([...ENGINES.map((engine) => [engine, engine] as const), ...Object.entries(ALIASES)]);

export const ENGINE_NAMES = [...byName.keys()];

export const engineNamed = (name: string): Engine | undefined => byName.get(name.toLowerCase());
