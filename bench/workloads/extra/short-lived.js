class Vector {
  #x;
  #y;
  constructor(x, y) { this.#x = x; this.#y = y; }
  plus(other) { return new Vector(this.#x + other.#x, this.#y + other.#y); }
  wrapped(size) { return new Vector(this.#x % size, this.#y % size); }
  get length() { return Math.abs(this.#x) + Math.abs(this.#y); }
}
export function run() {
  let position = new Vector(0, 0);
  let travelled = 0;
  for (let i = 0; i < 10000; i++) {
    position = position.plus(new Vector(i % 5, i % 3)).wrapped(100);
    travelled += position.length;
  }
  return travelled;
}
