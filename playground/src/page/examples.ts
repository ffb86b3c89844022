import type { Settings } from "../compiler/protocol";

export const EXAMPLES: Record<string, { code: string; language?: Settings["language"] }> = {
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
