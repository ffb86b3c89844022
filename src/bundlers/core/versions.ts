import { usageError } from "../../common/diagnostics.js";

/** The oldest version of each tool that the tests run. Vite 3.1 is the first that has Rollup 2.78. */
const OLDEST = {
  esbuild: "0.14.54",
  Rolldown: "1.0.0",
  Rollup: "2.78.0",
  Rspack: "1.0.0",
  Vite: "3.1.0",
  webpack: "4.0.0",
  "webpack 5": "5.1.0",
};

export type Tool = keyof typeof OLDEST;

/** A pre-release counts as the version that it leads to. */
export function isBefore(version: string, other: string): boolean {
  const [found, wanted] = [version, other].map((text) => text.split(".", 3).map((part) => Number.parseInt(part, 10)));
  const differences = (wanted as number[]).map((part, index) => (found?.[index] ?? 0) - part);
  return (differences.find((difference) => difference !== 0) ?? 0) < 0;
}

export function tooOld(tool: Tool, found: string): TypeError {
  return usageError("unsupported-version", tool.replace(/ \d$/, ""), OLDEST[tool], found);
}

export const isOlder = (tool: Tool, found: string): boolean => isBefore(found, OLDEST[tool]);

export function requireVersion(tool: Tool, found: string): void {
  if (isOlder(tool, found)) throw tooOld(tool, found);
}
