// Runs a build's files in a fresh realm, and says what they did.
import { posix } from "node:path";
import vm from "node:vm";

const RUNTIME = "babel-plugin-downlevel-private/runtime";

// Another lowering keeps members in WeakMaps too, and looks the methods of those up at each use.
const PRELUDE = `globalThis.self = globalThis;
globalThis.probe = (name, instance) => {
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

/** `runtime` has the text of our runtime for `import` and for `require`. */
export async function execute(files, format, runtime) {
  const [logs, storages, pending] = [[], {}, []];
  const outside = { word: "from outside" };
  const page = vm.createContext({
    log: (...values) => void logs.push(values.join(" ")),
    found: (name, storage) => Object.assign(storages, { [name]: storage }),
    wait: (promise) => pending.push(promise),
    outside,
    require: (request) => require(request),
    URL,
  });
  vm.runInContext(PRELUDE, page);
  const before = new Set(Object.keys(page));
  const textOf = (request, kind) => {
    const text = request === RUNTIME ? runtime[kind] : files[posix.normalize(request)];
    if (text === undefined) throw new Error(`The output asks for ${request}`);
    return text;
  };

  const required = new Map([["outside", { exports: outside }]]);
  function require(request) {
    if (!required.has(request)) {
      const module = { exports: {} };
      required.set(request, module);
      const names = ["module", "exports", "require", "__filename"];
      vm.compileFunction(textOf(request, "require"), names, { parsingContext: page })(
        module,
        module.exports,
        require,
        "/out/a.js",
      );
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
  let started;
  async function importModuleDynamically(request) {
    await started;
    const module = moduleFor(request);
    if (module.status === "unlinked") await module.link(moduleFor);
    await module.evaluate();
    return module;
  }

  const main = `./${Object.keys(files).find((name) => /^main\b.*\.js$/.test(name))}`;
  let exports;
  if (format === "es") {
    started = importModuleDynamically(main);
    exports = (await started).namespace;
  } else if (format === "cjs") exports = require(main);
  else {
    vm.runInContext(textOf(main), page);
    exports = page.Kit;
  }
  await Promise.all(pending);
  const globals = Object.keys(page).filter((name) => !before.has(name));
  return {
    behaviour: { logs, exports: Object.keys(exports ?? {}), works: new exports.Box().read(), globals },
    storages,
  };
}
