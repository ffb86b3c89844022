// Runs one entry of a build in a fresh realm, and says what it did.
import { posix } from "node:path";
import { setImmediate } from "node:timers/promises";
import vm from "node:vm";
import { RUNTIME } from "./project.mjs";

// Another lowering keeps members in WeakMaps too, and looks the methods of those up at each use.
const PRELUDE = `globalThis.self = globalThis;
globalThis.probe = (name, instance) => {
  ran(name);
  if (!instance) return;
  const { get, has } = WeakMap.prototype;
  let calls = 0;
  WeakMap.prototype.get = function (key) { calls++; return get.call(this, key); };
  WeakMap.prototype.has = function (key) { calls++; return has.call(this, key); };
  const value = instance.read();
  Object.assign(WeakMap.prototype, { get, has });
  log(name, value, instance.open);
  const isNative = /this\\.#/.test(instance.read);
  found(name, isNative ? "native" : calls ? "another" : Object.getOwnPropertySymbols(instance).length ? "symbol" : "hidden");
};`;

/** As much of a page as webpack needs to load a chunk. */
function documentThat(runScript) {
  const element = () => ({ setAttribute() {}, getAttribute() {} });
  const appendChild = (script) =>
    setImmediate().then(() => {
      runScript(script.src);
      script.onload({ type: "load", target: script });
    });
  return { createElement: element, getElementsByTagName: () => [], head: { appendChild } };
}

/**
 * `runtime` has the text of our runtime for `import` and for `require`. Gives the files that are loaded by the time
 * that the entry has `started`, and the `order` in which the modules run, lazy ones included.
 */
export async function execute({ files, tags }, entry, format, runtime) {
  const [logs, order, storages, lazySteps, loaded] = [[], [], {}, [], new Set()];
  const outside = { word: "from outside" };
  const runScript = (name) => vm.runInContext(textOf(name), page);
  const page = vm.createContext({
    log: (...values) => void logs.push(values.join(" ")),
    ran: (name) => void order.push(name),
    found: (name, storage) => Object.assign(storages, { [name]: storage }),
    later: (step) => lazySteps.push(step),
    use() {},
    outside,
    require: (request) => require(request),
    URL,
    ...(tags && { document: documentThat(runScript), setTimeout() {}, clearTimeout() {} }),
  });
  vm.runInContext(PRELUDE, page);
  const before = new Set(Object.keys(page));
  const textOf = (request, kind) => {
    if (request === RUNTIME) return runtime[kind];
    const name = posix.normalize(request);
    if (!(name in files)) throw new Error(`The output asks for ${request}`);
    loaded.add(name);
    return files[name];
  };

  const required = new Map([["outside", { exports: outside }]]);
  function require(request) {
    if (!required.has(request)) {
      const module = { exports: {} };
      required.set(request, module);
      const names = ["module", "exports", "require", "__filename"];
      const run = vm.compileFunction(textOf(request, "require"), names, { parsingContext: page });
      run(module, module.exports, require, "/out/a.js");
    }
    return required.get(request).exports;
  }

  const imported = new Map();
  function moduleFor(request) {
    const text = request === "outside" ? `export const word = "${outside.word}";` : textOf(request, "import");
    const initializeImportMeta = (meta) => Object.assign(meta, { url: "file:///out/a.js" });
    if (!imported.has(request))
      imported.set(
        request,
        new vm.SourceTextModule(text, { context: page, importModuleDynamically, initializeImportMeta }),
      );
    return imported.get(request);
  }
  // Two graphs that share a module cannot be linked at once.
  let linked;
  async function importModuleDynamically(request) {
    const module = moduleFor(request);
    linked = Promise.resolve(linked).then(() => module.status === "unlinked" && module.link(moduleFor));
    await linked;
    await module.evaluate();
    return module;
  }

  // Rollup may move an entry's code to a chunk of the same name, which the entry then imports.
  const named = Object.keys(files).filter((name) => name.startsWith(`${entry}.`) && name.endsWith(".js"));
  const main = named.find((name) => named.every((other) => other === name || !files[other].includes(name)));
  let exports;
  if (format === "es") exports = (await importModuleDynamically(`./${main}`)).namespace;
  else if (format === "cjs") exports = require(`./${main}`);
  else {
    for (const name of tags?.[entry] ?? [main]) if (name.endsWith(".js")) runScript(name);
    exports = page.Kit;
  }
  const started = [...loaded];
  order.push("(started)");
  for (const step of lazySteps) await step();
  const globals = Object.keys(page).filter((name) => !before.has(name));
  logs.push(`its export gives ${new exports[entry === "main" ? "Box" : "Other"]().read()}`);
  return { logs, outside: { exports: Object.keys(exports), globals }, storages, started, order };
}
