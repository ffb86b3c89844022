class Counter {
  #count = 0;
  #step;
  constructor(step) {
    this.#step = step;
  }
  #capped() {
    return Math.min(this.#count, 9);
  }
  tick() {
    this.#count += this.#step;
    return this.#capped();
  }
}

const counter = new Counter(4);
console.log(counter.tick(), counter.tick(), counter.tick(), Reflect.ownKeys(counter));
