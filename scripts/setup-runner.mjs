import { spawnSync } from "node:child_process";

/** Gives a function that runs one step of the npm script `name` in `cwd`. A step that fails ends the process. */
export function setupRunner(name, cwd) {
  return (program, ...values) => {
    const { error, status } = spawnSync(program, values, { cwd, stdio: "inherit" });
    if (error) console.error(`${name} needs \`${program}\` on the PATH: ${error.message}`);
    if (status !== 0) process.exit(1);
  };
}
