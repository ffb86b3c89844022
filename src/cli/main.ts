/** The command line. Exits with 0 on success, 1 for bad input and 2 for bad usage. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseCommand, UsageError } from "./arguments.js";
import { HELP } from "./help.js";
import { planJobs } from "./plan.js";
import { runJobs } from "./run.js";
import { printError } from "./terminal.js";

export async function main(argv: string[]): Promise<number> {
  try {
    const command = parseCommand(argv);
    if (command === "help" || command === "version") {
      const { version } = JSON.parse(readFileSync(join(__dirname, "../../package.json"), "utf8"));
      process.stdout.write(command === "help" ? HELP : `${version}\n`);
      return 0;
    }
    if (!command.watch) return await runJobs(planJobs(command), command);
    const { watch } = await import("./watch.js");
    await watch(command);
    return 0;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    printError(`error: ${error.message}\nRun downlevel-private --help for usage.`);
    return 2;
  }
}
