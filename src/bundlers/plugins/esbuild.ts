/** The plugin for esbuild. It lowers the output: only one plugin can load a file, and that sees it before it is compiled. */
import { readFile, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import type { BuildOptions, BuildResult, OnEndResult, PartialMessage, Plugin, PluginBuild } from "esbuild";
import { formatWarning } from "../../common/diagnostics.js";
import { hash } from "../../common/hash.js";
import { RUNTIME_MODULE } from "../../helpers/file-helpers.js";
import { isSourceError } from "../../standalone/errors.js";
import { fingerprintOf, PLUGIN_NAME, RUNTIME_PATH, warningAboutCopy } from "../lower.js";
import { type BundlerSettings, type EsbuildOptions, resolveOptions } from "../options.js";
import { lowerModules } from "./esbuild-modules.js";
import { type Job, lowerScript } from "./esbuild-script.js";

/** If any of these is missing from the target, esbuild lowers the private members of a class with it. */
const CLASS_FEATURES = [
  "field",
  "static-field",
  "static-blocks",
  "private-field",
  "private-method",
  "private-accessor",
  "private-static-field",
  "private-static-method",
  "private-static-accessor",
  "private-brand-check",
].map((name) => `class-${name}`);

export function esbuildPlugin(given: EsbuildOptions = {}): Plugin {
  const settings = resolveOptions(given, { serve: [false, true] });
  return {
    name: PLUGIN_NAME,
    async setup(build) {
      // esbuild reads the options after the `setup` of every plugin.
      const config = build.initialOptions;
      undoings.get(config)?.();
      const original = { ...config };
      const job = await prepare(build, settings);
      const printsOutput = config.write !== false && !config.outfile && !config.outdir;
      // esbuild prints before `onEnd`.
      if (printsOutput) config.write = false;
      // Only this lists the files that are written.
      config.metafile = true;
      // esbuild does not tell a plugin whether `serve()` will be called (its issue 1402).
      if (given.serve) lowerModules(build, job.options, job.accepts ?? (() => true));
      build.onStart(undoingOf(config, original));

      // For code that was lowered with `runtime: "import"` earlier.
      build.onResolve({ filter: new RegExp(`^${RUNTIME_MODULE}$`) }, () =>
        isRuntimeExternal(config) ? undefined : { path: RUNTIME_PATH, sideEffects: false },
      );
      // These callbacks run in the order of their plugins, after esbuild has written its files (its issue 2999).
      build.onEnd(async (result) => {
        if (result.errors.length) return undefined;
        const messages = await lowerOutputs(result, job);
        if (printsOutput && !messages.errors?.length)
          for (const { text } of result.outputFiles ?? []) process.stdout.write(text);
        return messages;
      });
    },
  };
}

/** The options are the caller's own object, which may serve another build. */
const undoings = new WeakMap<BuildOptions, () => void>();

function undoingOf(config: BuildOptions, original: BuildOptions): () => void {
  const changes = (Object.entries(config) as [keyof BuildOptions, unknown][]).filter(
    ([key, value]) => value !== original[key],
  );
  const undo = (): void => {
    for (const [key, value] of changes) if (config[key] === value) Object.assign(config, { [key]: original[key] });
  };
  undoings.set(config, undo);
  return undo;
}

function isRuntimeExternal({ bundle, packages, external = [] }: BuildOptions): boolean {
  const matches = (pattern: string): boolean => {
    const [start = "", end] = pattern.split("*");
    return end === undefined
      ? `${RUNTIME_MODULE}/`.startsWith(`${start}/`)
      : RUNTIME_MODULE.startsWith(start) && RUNTIME_MODULE.endsWith(end);
  };
  return !bundle || packages === "external" || external.some(matches);
}

async function prepare(
  { initialOptions: config, esbuild }: PluginBuild,
  { options, accepts, hasFilter }: BundlerSettings,
): Promise<Job> {
  const keeps = async (members: string, pattern: RegExp): Promise<boolean> => {
    const { target, supported } = config;
    const probe = await esbuild
      .transform(`class A { ${members} }`, { target, supported, logLevel: "silent" })
      .catch(() => undefined);
    // A target that has no classes is esbuild's to refuse.
    return !probe || pattern.test(probe.code);
  };
  const hasFields = await keeps("a = 1; static b = 2; static { c(); }", /a = 1[\s\S]*static b[\s\S]*static \{/);
  const hasPrivateMembers = await keeps(
    "#a; static #b; #c() {} static #d() {} get #e() {} static get #f() { #a in g; }",
    /#a in/,
  );
  // esbuild is held off, and we do its part too.
  const isHeldOff = !hasFields || !hasPrivateMembers;
  if (isHeldOff)
    config.supported = { ...config.supported, ...Object.fromEntries(CLASS_FEATURES.map((name) => [name, true])) };

  // A footer is part of a content hash, and is added to scripts alone, so it also tells those from copies.
  const marker = `/*${PLUGIN_NAME} ${fingerprintOf(options)}*/`;
  config.footer = { ...config.footer, js: config.footer?.js ? `${config.footer.js}\n${marker}` : marker };
  // Only a map tells which module a class came from.
  const needsOrigins = hasFilter && hasPrivateMembers;
  const hidesMap = needsOrigins && !config.sourcemap;
  if (hidesMap) config.sourcemap = "inline";
  const runtime = options.runtime === "import" && isRuntimeExternal(config) ? "import" : "inline";
  return {
    config,
    marker,
    hidesMap,
    options: { ...options, runtime, ...(!hasFields && { classFields: "all" }) },
    accepts: needsOrigins ? accepts : undefined,
  };
}

async function lowerOutputs({ outputFiles, metafile }: BuildResult, job: Job): Promise<OnEndResult> {
  const outputs = new Map(
    Object.entries(metafile?.outputs ?? {}).map(([path, entry]) => [
      resolve(job.config.absWorkingDir ?? "", path),
      entry,
    ]),
  );
  const inMemory = new Map(outputFiles?.map((file) => [file.path, file]));
  const read = async (path: string): Promise<Buffer> =>
    Buffer.from(inMemory.get(path)?.contents ?? (await readFile(path)));
  async function write(path: string, text: string): Promise<void> {
    const contents = new TextEncoder().encode(text);
    const [file, entry] = [inMemory.get(path), outputs.get(path)];
    if (entry) entry.bytes = contents.length;
    // A file's `text` follows its `contents`.
    if (file) Object.assign(file, { contents, hash: hash(text).toString(36) });
    else await writeFile(path, contents);
  }

  const errors: PartialMessage[] = [];
  const warnings: PartialMessage[] = [];
  const paths = new Set((outputFiles ? inMemory : outputs).keys());
  for (const path of paths) {
    if (path.endsWith(".map") && paths.has(path.slice(0, -".map".length))) continue;
    const bytes = await read(path);
    if (!bytes.includes(job.marker)) {
      const warning = warningAboutCopy(path, () => bytes.toString());
      if (warning) warnings.push({ text: warning });
      if (job.hidesMap && path.endsWith(".css"))
        await write(path, bytes.toString().replace(/\/\*# sourceMappingURL=data:\S* \*\/\n$/, ""));
      continue;
    }
    try {
      const mapPath = paths.has(`${path}.map`) ? `${path}.map` : undefined;
      const lowered = lowerScript(path, bytes.toString(), mapPath && (await read(mapPath)).toString(), job);
      warnings.push(...lowered.warnings.map((warning) => ({ text: formatWarning(warning) })));
      await write(path, lowered.code);
      if (mapPath && lowered.map) await write(mapPath, JSON.stringify(lowered.map));
    } catch (error) {
      if (!isSourceError(error)) throw error;
      errors.push({ text: error.message });
    }
  }
  return { errors, warnings };
}
