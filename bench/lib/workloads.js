import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import esbuild from "esbuild";
import { ROOT } from "./report.js";

/** Each workload with its dependencies, as one file of native code. */
export function loadWorkloads(only, bundleOptions = { format: "esm" }, suits = () => true) {
  return ["core", "extra", "adverse"].flatMap((group) =>
    readdirSync(join(ROOT, "workloads", group))
      .map((file) => ({ group, name: basename(file, ".js"), path: join(ROOT, "workloads", group, file) }))
      .filter(({ name }) => !only || only.includes(name) || only.includes(group))
      .filter(suits)
      .map((workload) => {
        const options = {
          entryPoints: [workload.path],
          bundle: true,
          write: false,
          platform: "node",
          ...bundleOptions,
        };
        return { ...workload, code: esbuild.buildSync(options).outputFiles[0].text };
      }),
  );
}
