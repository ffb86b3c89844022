// The world of a generated program. It is evaluated as text, so it must refer to nothing outside itself.

/** Gives the program's globals. `exercise` runs a class through constructions and calls, and `log` has all that happened. */
function harness() {
  const world = globalThis;
  const log = [];
  const ids = new Map();
  const pending = [];
  let [fuel, depth, coin] = [400, 0, 0];
  let Current;

  const show = (value) => {
    if (Object(value) !== value) return `${typeof value} ${String(value)}`;
    if (!ids.has(value))
      ids.set(value, `${typeof value === "function" ? `function ${value.name}` : "object"} ${ids.size}`);
    return ids.get(value);
  };
  const record = (value) => void log.push(show(value));
  const caught = (error) => {
    world.messages.push(error.message);
    log.push(error.name);
  };
  const tick = () => {
    if (fuel-- < 0) throw new RangeError("out of fuel");
  };
  const note = (label, value) => {
    log.push(label);
    return value;
  };
  const attempt = (action) => {
    depth++;
    try {
      if (depth > 4) return undefined;
      const value = action();
      record(value);
      return value;
    } catch (error) {
      return caught(error);
    } finally {
      depth--;
    }
  };
  const spy = () => {
    if (world.peek) attempt(world.peek);
    return attempt(() => Current?.probe(world.leaked));
  };
  const stamp = (object) => attempt(() => (tick() ?? Current) && new Current(object, object));
  const leak = (object) => {
    world.leaked = object;
    if (typeof object === "function" && object.probe) Current ??= object;
    return object;
  };
  const traps = ["has", "set", "defineProperty", "getOwnPropertyDescriptor"].map((trap) => [
    trap,
    (...values) => note(trap, spy()) ?? Reflect[trap](...values),
  ]);
  const globals = {
    log,
    messages: [],
    exercise,
    exerciseInOrder,
    peer: undefined,
    see: "outer",
    peek: undefined,
    show,
    record,
    caught,
    tick,
    note,
    attempt,
    spy,
    stamp,
    leak,
    leaked: {},
    toss: () => coin++ % 3 === 0,
    later: (action) => void pending.push(action),
    raise: () => JSON.parse("{"),
    who: function () {
      return this;
    },
    watcher: {
      valueOf: () => note("valueOf", spy() ?? 1),
      get self() {
        return note("get", spy() ?? world.leaked);
      },
    },
    *items() {
      try {
        yield note("step", undefined);
        yield note("step", world.leaked);
      } finally {
        log.push("closed");
      }
    },
    drive(steps) {
      stamp(steps.next().value);
      steps.next();
    },
    PlainParent: class {
      constructor(...values) {
        log.push(`parent of ${values.length}`);
      }
      who() {
        return this;
      }
    },
    Parent: class {
      constructor(object) {
        leak(Object(object) === object ? object : this);
        if (coin++ % 2) attempt(() => tick() ?? this.run(world.leaked, this));
        // biome-ignore lint/correctness/noConstructorReturn: this is how any object gets private members
        return object;
      }
      who() {
        return this;
      }
    },
  };

  return globals;

  /** Uses each class only with its own instances. */
  function exerciseInOrder(make) {
    for (const Made of [attempt(make), attempt(make)]) {
      world.peer = undefined;
      for (const Maker of Made ? [Made, class extends Made {}] : []) {
        fuel = 40;
        const made = attempt(() => new Maker(undefined, undefined));
        attempt(() => made.run(1, made));
        attempt(() => Made.run(made, 2));
        attempt(() => Object.keys(made).concat(Object.keys(Made)).join());
        for (const action of pending.splice(0).slice(0, 6)) attempt(action);
        world.peer = made;
      }
    }
    fuel = 40;
  }

  function exercise(make, withProxy) {
    const [First, Second] = [attempt(make), attempt(make)];
    if (!First) return pending.splice(0, 20).forEach(attempt);
    Current = First;
    const plain = {};
    const made = [
      undefined,
      undefined,
      plain,
      plain,
      Object.freeze({}),
      withProxy ? new Proxy({}, Object.fromEntries(traps)) : {},
      First,
    ].map((object) => {
      fuel = 40;
      return stamp(object) ?? world.leaked;
    });
    const pairs = [
      [made[0], made[1]],
      [made[0], {}],
      [{}, made[0]],
      [made[2], null],
      [made[5], First],
      [First, made[0]],
      [made[1], Second],
    ];
    for (const [receiver, other] of pairs) {
      fuel = 40;
      attempt(() => First.prototype.run.call(receiver, other, receiver));
      attempt(() => First.run.call(other, receiver, other));
      attempt(() => First.probe(receiver));
      for (const action of pending.splice(0).slice(0, 6)) attempt(action);
    }
    // What is left is for the async methods.
    fuel = 40;
  }
}

module.exports = { harness };
