/**
 * In esbuild, the first plugin that answers `onLoad` has the file, and no other sees the answer. To take no file from
 * the plugins after ours, and to lower what they load, we stand between esbuild and their `setup` for that one call.
 * esbuild reads a plugin's `setup` only when the one before it has finished.
 */
import type { BuildOptions, Plugin, PluginBuild } from "esbuild";

export interface SetupSteps {
  /** What a later plugin gets in place of esbuild's own object. */
  adapt(build: PluginBuild): PluginBuild;
  /** Runs when the last plugin is set up. What it registers on `build` comes after everything else. */
  finish(build: PluginBuild): void | Promise<void>;
}

interface Waiting {
  options: BuildOptions;
  /** Which of our plugins waits, if a build lists several. */
  owner: object;
  around(build: PluginBuild, setup: Plugin["setup"]): Promise<void>;
}

/** One plugin object can be in several builds that start together. */
const queues = new WeakMap<Plugin, Waiting[]>();

export function canWrap(plugin: Plugin): boolean {
  const own = Object.getOwnPropertyDescriptor(Object(plugin), "setup");
  return typeof plugin?.setup === "function" && (own ? Boolean(own.configurable) : Object.isExtensible(plugin));
}

export function wrapSetups(
  [next, ...rest]: Plugin[],
  previous: PluginBuild,
  owner: object,
  steps: SetupSteps,
): void | Promise<void> {
  if (!next) return steps.finish(previous);
  (queues.get(next) ?? replaceSetup(next)).push({
    options: previous.initialOptions,
    owner,
    async around(build, setup) {
      await setup(steps.adapt(build));
      await wrapSetups(rest, build, owner, steps);
    },
  });
}

/** Replaces a plugin's `setup` until no build waits for it. */
function replaceSetup(plugin: Plugin): Waiting[] {
  const queue: Waiting[] = [];
  const [original, descriptor] = [plugin.setup, Object.getOwnPropertyDescriptor(plugin, "setup")];
  const value: Plugin["setup"] = (build) => {
    const ofThisBuild = queue.filter(({ options }) => options === build.initialOptions);
    let setup = original;
    for (const waiting of new Map(ofThisBuild.map((each) => [each.owner, each])).values()) {
      queue.splice(queue.indexOf(waiting), 1);
      const inner = setup;
      setup = (given) => waiting.around(given, inner);
    }
    if (!queue.length && queues.delete(plugin)) {
      if (descriptor) Object.defineProperty(plugin, "setup", descriptor);
      else delete (plugin as Partial<Plugin>).setup;
    }
    return setup(build);
  };
  Object.defineProperty(plugin, "setup", { value, configurable: true, writable: true, enumerable: true });
  queues.set(plugin, queue);
  return queue;
}
