import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { printTable, progress, ROOT } from "../lib/report.js";

export function test262({ nodes, test262: folder }) {
  if (!folder) return console.log("\nTest262 is left out: name its folder with --test262.");
  progress("Test262");
  const command = ["--experimental-vm-modules", "--no-warnings", join(ROOT, "lib/count-test262.js"), folder];
  const { total, passed } = JSON.parse(execFileSync(Object.values(nodes).at(-1), command));
  const rows = Object.entries(passed).map(([name, count]) => [name, String(count), (100 * count) / total]);
  printTable(
    `Of the ${total} class tests of Test262 that the engine passes untouched`,
    ["Tool", "Passed", "Percent"],
    rows,
  );
}
