// Small builds with real tools. A case passes if its run.sh prints its stdout.txt, or fails as its refusal.txt allows.
const { cpSync, existsSync, readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { project, runTool } = require("./project.js");

const CASES = join(__dirname, "cases");

test.concurrent.each(readdirSync(CASES))("%s", async (name) => {
  const { cwd } = project();
  const read = (file) => readFileSync(join(CASES, name, file), "utf8");
  cpSync(join(CASES, name), cwd, { recursive: true });
  const { code, stdout, stderr } = await runTool("bash", ["-eo", "pipefail", "run.sh"], cwd);
  if (code !== 0 && existsSync(join(cwd, "refusal.txt")))
    expect(stderr).toMatch(new RegExp(read("refusal.txt").trim(), "im"));
  else
    expect({ code, stdout, stderr: code ? stderr : "" }).toEqual({ code: 0, stdout: read("stdout.txt"), stderr: "" });
});
