import type { Settings } from "../compiler/protocol";

export interface Example extends Partial<Pick<Settings, "language" | "storage">> {
  code: string;
}

export const EXAMPLES: Record<string, Example> = {
  Counter: {
    code: `export class Counter {
  #count = 0;
  #step;
  constructor(step) {
    this.#step = step;
  }
  tick() {
    this.#count = (this.#count + this.#step) % 1000;
    return this.#count;
  }
}

const counter = new Counter(4);
console.log(counter.tick(), counter.tick(), Reflect.ownKeys(counter));

// Measure times this function.
export function run() {
  for (let i = 0; i < 10000; i++) counter.tick();
}
`,
  },
  "Hard privacy": {
    code: `export class Safe {
  #secret = "hidden";
  static holds(object) {
    return #secret in object;
  }
  size() {
    return this.#secret.length;
  }
}

const safe = new Safe();
console.log(Safe.holds(safe), Safe.holds(new Proxy(safe, {})));

// A patched built-in sees nothing.
const { get } = WeakMap.prototype;
let calls = 0;
WeakMap.prototype.get = function (key) {
  calls++;
  return get.call(this, key);
};
console.log(safe.size(), "calls seen:", calls);
WeakMap.prototype.get = get;

export const run = () => Safe.holds(safe) && safe.size();
`,
  },
  "Order of effects": {
    code: `export class Early {
  #first = this.#report();
  #second = 2;
  #report() {
    console.log(#first in this, #second in this, this.#report.name);
    try {
      this.#second = console.log("the value comes before the check");
    } catch (error) {
      console.log(error.name);
    }
  }
}

export const run = () => new Early();
run();
`,
  },
  "Property: a proxy": {
    storage: "property",
    code: `// Vue wraps objects in proxies, which have no private members.
// So the source throws. With storage "property" the output
// works: here the two are meant to differ.
export class Cart {
  #total = 0;
  add(price) {
    this.#total += price;
    return this.#total;
  }
}

const watched = new Proxy(new Cart(), {
  set(cart, key, value) {
    console.log("the proxy sees", key, "become", value);
    return Reflect.set(cart, key, value);
  },
});
try {
  console.log("total:", watched.add(5));
} catch (error) {
  console.log(error);
}

// The field is no longer private: a log shows it.
console.log(new Cart());

export const run = () => new Cart().add(5);
`,
  },
  "Property: the fallback": {
    storage: "property",
    code: `// Freezing locks properties, but not private fields. So this
// class keeps the WeakMap, a warning says why, and the two agree.
export class Ticket {
  #uses = 0;
  constructor(seat) {
    this.seat = seat;
    Object.freeze(this); // Try it without this line.
  }
  use() {
    return ++this.#uses;
  }
}

const ticket = new Ticket("12A");
console.log(ticket.seat, ticket.use(), ticket.use());

export const run = () => new Ticket("12B").use();
`,
  },
  "TypeScript queue": {
    language: "TypeScript",
    code: `interface Link<T> {
  value: T;
  next?: Link<T>;
}

export class Queue<T> {
  static #made = 0;
  readonly id: number = ++Queue.#made;
  #head?: Link<T>;
  #tail?: Link<T>;

  add(value: T): void {
    const link = { value };
    if (this.#head) this.#tail!.next = link;
    else this.#head = link;
    this.#tail = link;
  }
  take(): T | undefined {
    const value = this.#head?.value;
    this.#head = this.#head?.next;
    return value;
  }
}

export function run(): number {
  const queue = new Queue<number>();
  for (let i = 1; i <= 1000; i++) queue.add(i);
  let sum = 0;
  for (let value; (value = queue.take()); ) sum += value;
  return sum;
}
console.log(run(), new Queue());
`,
  },
};
