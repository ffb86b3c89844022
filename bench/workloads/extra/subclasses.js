class Shape {
  #x;
  #y;
  #moves = 0;
  constructor(x, y) { this.#x = x; this.#y = y; }
  move(dx, dy) { this.#x += dx; this.#y += dy; this.#moves++; }
  weight() { return this.#x + this.#y + this.#moves; }
}
class Box extends Shape {
  #width;
  #height;
  constructor(i) { super(i, -i); this.#width = i % 13; this.#height = i % 7; }
  weight() { return super.weight() + this.#width * this.#height; }
}
class Crate extends Box {
  #open = false;
  #labels = new Set();
  #sealed = 0;
  weight() {
    this.#open = !this.#open;
    if (this.#open) this.#labels.add(this.#sealed++ & 3);
    return super.weight() + this.#labels.size;
  }
}
export function run() {
  const shapes = Array.from({ length: 1500 }, (_, i) => (i % 3 === 0 ? new Shape(i, i) : i % 3 === 1 ? new Box(i) : new Crate(i)));
  let total = 0;
  for (let round = 0; round < 20; round++) for (const shape of shapes) { shape.move(1, 2); total += shape.weight(); }
  return total;
}
