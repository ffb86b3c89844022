class Counter {
  #count = 0;
  #stride;
  caption = "steps";
  constructor(stride) { this.#stride = stride; }
  #advance() { return this.#count += this.#stride; }
  tick() { return this.#advance(); }
}
class Twice extends Counter {
  #first = this.tick();
  total() { return this.#first + this.tick(); }
}
const counters = Array.from({ length: 9 }, (_, stride) => new Twice(stride));
console.log(counters.reduce((sum, counter) => sum + counter.total(), 0), counters[8].caption === "steps");
