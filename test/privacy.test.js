// A hostile page: other scripts in the realm, which run after ours has loaded.
const vm = require("node:vm");
const { hosts } = require("./support/hosts.js");

const CLASS = `class extends Base {
  #secret = "s3cret";
  #staged = this.#reveal();
  #late = [];
  static #shared = "s3cret";
  [publicKey] = 1;
  get #viaGetter() { return this.#secret; }
  #reveal() { return this.#viaGetter.length; }
  #homed() { return super.constructor; }
  run(other) { return #secret in this && this.#homed() && this.#reveal\`\` + this.#staged + other?.#reveal(); }
}`;

const PRELUDE = 'var publicKey = "open"; function Base() {}';
const SCRIPTS = {
  "a const": `const make = () => ${CLASS};`,
  "a function declaration": `function make() { return ${CLASS}; }`,
  "a var": `var make = function () { return ${CLASS}; };`,
};

/** Wraps every built-in function, and plants an accessor for each name that the output or a descriptor uses. */
const ATTACK = `((names) => {
  const { apply, construct, defineProperty, getOwnPropertyDescriptor, ownKeys, getPrototypeOf } = Reflect;
  let seen = "", isOn = false;
  const note = (what) => { if (isOn) seen += what + " "; };
  const owners = [Object, Reflect, Function.prototype, Object.prototype, WeakMap.prototype, WeakSet.prototype, Array, Array.prototype, String.prototype, getPrototypeOf([].keys())];
  const patches = owners.flatMap((owner) => ownKeys(owner).map((key) => [owner, key])).concat(["WeakMap", "TypeError", "Object", "Function", "Symbol", "Array"].map((key) => [globalThis, key]));
  for (const [owner, key] of patches) {
    const { value, writable } = getOwnPropertyDescriptor(owner, key);
    const label = String(key);
    if (typeof value !== "function" || !writable || key === "constructor") continue;
    owner[key] = new Proxy(value, { apply: (...a) => (note(label), apply(a[0], a[1], a[2])), construct: (...a) => (note(label), construct(a[0], a[1])) });
  }
  for (const name of names) {
    if (!(name in {})) defineProperty(getPrototypeOf({}), name, { __proto__: null, get: () => note(name), set: () => note(name) });
  }
  Error.prepareStackTrace = (error, frames) => {
    for (let i = 0; i < frames.length; i++) if (frames[i].getThis() !== undefined && frames[i].getThis() !== globalThis && frames[i].getFileName() === "ours.js") note("a frame");
  };
  isOn = true;
  const Made = make();
  const result = new Made().run(new Made());
  let failure;
  try { new Made().run({}); } catch (error) { error.stack; failure = error.name; }
  return result + " " + failure + " " + seen;
})`;

test("no module can replace an imported helper", () => {
  const runtime = require("../runtime/index.js");
  expect(Object.keys(runtime).filter((name) => Reflect.set(runtime, name, () => {}))).toEqual([]);
  expect(runtime.store).toBeInstanceOf(Function);
});

describe.each(Object.keys(hosts))("%s", (host) => {
  const lower = (source, options) => hosts[host](source, { sourceType: "script", ...options });

  describe.each(["weakmap", "adaptive"])("with storage %s", (storage) => {
    // The constant lets the helpers stand at the top level, where they capture the built-ins as the script loads.
    test.each(Object.keys(SCRIPTS))(
      "patched built-ins and planted accessors see nothing of a class behind %s",
      (shape) => {
        const context = vm.createContext();
        const code = lower(`const unique = 1;\n${PRELUDE}\n${SCRIPTS[shape]}`, { storage });
        vm.runInContext(code, context, { filename: "ours.js" });
        const names = [
          ...new Set([...code.match(/[\w@]+/g), "get", "set", "value", "writable", "enumerable", "configurable"]),
        ];
        expect(vm.runInContext(`${ATTACK}(${JSON.stringify(names)})`, context)).toBe("18 TypeError ");
      },
    );
  });

  test.each(Object.keys(SCRIPTS))("a script with %s adds the same global properties as it does natively", (shape) => {
    const globalsOf = (code) => vm.runInNewContext(`${code}\n;Object.getOwnPropertyNames(globalThis).sort().join()`);
    const source = `${PRELUDE}\n${SCRIPTS[shape]}`;
    expect(globalsOf(lower(source))).toBe(globalsOf(source));
  });

  test("scripts do not collide, and one that can load twice still can", () => {
    const context = vm.createContext();
    const again = `${PRELUDE}\n${SCRIPTS["a function declaration"]}\n${SCRIPTS["a var"]}`;
    for (const source of ["class A { #x = 1; x = this.#x; }", "class B { #x = 2; x = this.#x; }", again, again])
      vm.runInContext(lower(source), context);
    expect(vm.runInContext("[new A().x, new B().x, new (make())().open].join()", context)).toBe("1,2,1");
  });

  test("another script can name no store or record", () => {
    const context = vm.createContext();
    const code = lower("class Box { #secret = 1; static #shared = 2; #m() { this.#secret; } }");
    vm.runInContext(code, context);
    const visible = [...new Set(code.match(/\b_[\w$]+/g))].filter(
      (name) => vm.runInContext(`typeof ${name}`, context) !== "undefined",
    );
    // What is left are constants that hold helpers, which know no class.
    expect(visible.filter((name) => !name.endsWith("$Box"))).toEqual([]);
    for (const name of visible) expect(() => vm.runInContext(`${name} = null`, context)).toThrow(/constant/);
  });

  test.each(["weakmap", "adaptive"])("another script that calls the helpers gets no hold on a %s store", (storage) => {
    const context = vm.createContext();
    vm.runInContext(lower(`${PRELUDE}\n${SCRIPTS["a const"]}`, { storage }), context);
    const attack = `const seen = [];
      const spy = (original) => function (...values) { seen.push(values); return new.target ? {} : original?.apply(this, values); };
      const finish = ${storage === "adaptive" ? "_adapt$make" : "(store) => store"};
      for (const storage of [undefined, _single$make()]) {
        for (let at = finish(_store$make(function () {}, {}, storage), 1); at; at = Object.getPrototypeOf(at)) {
          for (const key of ["get", "set", "of", "Stage", "g", "s"]) Reflect.defineProperty(at, key, { value: spy(at[key]), writable: true });
        }
      }
      const Made = make();
      [new Made().run(new Made()), seen.length].join()`;
    expect(vm.runInContext(attack, context)).toBe("18,0");
  });

  test("reflection, JSON, spread and proxy traps see nothing", () => {
    const source = `const trapped = [];
      const proxy = new Proxy({}, new Proxy({}, { get: (_, trap) => void trapped.push(trap) }));
      class Box extends (function (o) { return o; }) { #x = 1; #m() { return this.#x++; } static use(o) { return #x in o && o.#m(); } }
      const box = new Box();
      box["#x"] = box.x = 5;
      JSON.stringify([Reflect.ownKeys(new Box()), { ...new Box() }, Box.use(new Box(proxy)), trapped, Box.use(box)]);`;
    expect(vm.runInNewContext(lower(source))).toBe("[[],{},1,[],1]");
  });
});
