class Interner {
  static #ids = new Map();
  static #next = 0;
  static #hits = 0;
  static #bucket(value) { return (value * 2654435761 >>> 0) % 512; }
  static intern(value) {
    const bucket = Interner.#bucket(value);
    if (Interner.#ids.has(bucket)) Interner.#hits++;
    else Interner.#ids.set(bucket, Interner.#next++);
    return Interner.#ids.get(bucket);
  }
  static reset() {
    const hits = this.#hits;
    this.#ids = new Map();
    this.#next = this.#hits = 0;
    return hits;
  }
}
export function run() {
  let sum = 0;
  for (let i = 0; i < 100000; i++) sum += Interner.intern(i);
  return sum + Interner.reset();
}
