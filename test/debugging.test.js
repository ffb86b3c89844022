// Errors and stack traces speak of the user's code.
const vm = require("node:vm");
const { hosts } = require("./support/hosts.js");

describe.each(Object.keys(hosts))("%s", (host) => {
  describe.each(["weakmap", "adaptive", "symbol"])("with storage %s", (storage) => {
    const errorOf = (source) =>
      vm.runInNewContext(hosts[host](`try { ${source} } catch (error) { error }`, { storage }));

    test.each([
      ["#name", "class A { #name; static read(o) { return o.#name; } } A.read({});"],
      ["#name$", "class A { #name; #name$; static read(o) { return o.#name$; } } A.read({});"],
      [
        "#format",
        "const format = 1; class A { #format() { return format; } static run(o) { o.#format(); } } A.run({});",
      ],
      ["#keys", "class A { #size = this.#keys; #keys; } new A();"],
      ["#keys", "class A extends (function (o) { return o; }) { #keys; } new A(new A({}));"],
      ["#keys", "class A { #keys; #other = String(this); static has(o) { return #keys in o; } } A.has(1);"],
      ["#map", "class A { #map() {} constructor() { this.#map = 1; } } new A();"],
    ])("names %s as it is written: %s", (name, source) => {
      expect(errorOf(source).message.match(/#+[\w$]+/g)).toEqual([name]);
    });

    test.each([
      "#onDone; constructor(onDone) { this.#onDone = onDone; this.#onDone(); }",
      "#onDone; constructor() { this.#onDone(); this.#onDone = () => {}; }",
      "#onDone = () => {}; constructor() { this.#onDone = null; this.#onDone(); }",
      "#onDone = Number(1); constructor() { this.#onDone?.(); }",
      "#onDone = Number(1); constructor() { this.#onDone``; }",
      "get #onDone() {} constructor() { this.#onDone(); }",
    ])("a call of what is no function names the member: %s", (members) => {
      expect(errorOf(`new (class { ${members} })();`).message).toMatch(/#onDone is not a function$/);
    });

    test("frames name the class", () => {
      const { stack } = errorOf(`class Other { #x; }
        class Counter { #step = this.#clamp(); #clamp() { return Counter.#check(); } static #check() { throw new Error(); } }
        new Counter();`);
      expect(stack.split("\n")[1]).toMatch(/Counter\w*\.check/);
      expect(stack).toMatch(/new _CounterPrivate/);
    });

    test.each(["#n = 0;", ""])("a private method's frame names the class, with the fields %j", (fields) => {
      const { stack } = errorOf(
        `class Counter { ${fields} #limit() { throw new Error(); } run() { this.#limit(); } } new Counter().run();`,
      );
      expect(stack.split("\n")[1]).toMatch(/Counter\w*\.limit/);
    });
  });
});
