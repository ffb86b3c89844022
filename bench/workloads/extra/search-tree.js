class Branch {
  #value;
  #left = null;
  #right = null;
  constructor(value) { this.#value = value; }
  insert(value) {
    for (let at = this; ;) {
      if (value < at.#value) {
        if (!at.#left) { at.#left = new Branch(value); return; }
        at = at.#left;
      } else {
        if (!at.#right) { at.#right = new Branch(value); return; }
        at = at.#right;
      }
    }
  }
  has(value) {
    let at = this;
    while (at && at.#value !== value) at = value < at.#value ? at.#left : at.#right;
    return at !== null;
  }
  static sum(at) { return at ? at.#value + Branch.sum(at.#left) + Branch.sum(at.#right) : 0; }
}
export function run() {
  const root = new Branch(5000);
  let seed = 1, total = 0;
  for (let i = 0; i < 500; i++) root.insert((seed = (seed * 48271) % 2147483647) % 10000);
  for (let i = 0; i < 40; i++) total += Branch.sum(root);
  for (let i = 0; i < 5000; i++) if (root.has(i)) total++;
  return total;
}
