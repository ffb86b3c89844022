/** The command line. Exits with 0 on success, 1 for bad input and 2 for bad usage. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseCommand, UsageError } from "./arguments.js";
import { HELP } from "./help.js";
import { planJobs } from "./plan.js";
import { runJobs } from "./run.js";
import { printError } from "./terminal.js";

export function start(): void {
  // A reader such as `head` may leave early.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code === "EPIPE") process.exit();
      if (stream === process.stdout) process.stderr.write(`error: Cannot write the output: ${error.message}\n`);
      process.exit(1);
    });
  }
  main(process.argv.slice(2)).then(
    (exitCode) => {
      process.exitCode = exitCode;
    },
    // Node 14 would only warn of a rejection, and exit with 0.
    (error) => {
      printError(`error: Internal error. Please report it: ${error.stack}`);
      process.exit(1);
    },
  );
}

async function main(argv: string[]): Promise<number> {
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
