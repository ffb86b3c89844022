const make = (start) => class {
  #count = start;
  #step = 2;
  #advance() { return this.#count += this.#step; }
  next() { return this.#advance(); }
};
export function run() {
  let sum = 0;
  for (let i = 0; i < 300; i++) sum += new (make(i))().next();
  return sum;
}
