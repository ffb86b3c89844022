class Constant { #value; constructor(value) { this.#value = value; } evaluate() { return this.#value; } }
class Variable { #name; #reads = 0; constructor(name) { this.#name = name; } evaluate(scope) { this.#reads++; return scope[this.#name]; } }
class Sum { #left; #right; constructor(a, b) { this.#left = a; this.#right = b; } evaluate(s) { return this.#left.evaluate(s) + this.#right.evaluate(s); } }
class Product { #first; #second; constructor(a, b) { this.#first = a; this.#second = b; } evaluate(s) { return (this.#first.evaluate(s) * this.#second.evaluate(s)) % 1009; } }
class Larger { #one; #other; constructor(a, b) { this.#one = a; this.#other = b; } evaluate(s) { return Math.max(this.#one.evaluate(s), this.#other.evaluate(s)); } }
class Distance { #from; #to; constructor(a, b) { this.#from = a; this.#to = b; } evaluate(s) { return Math.abs(this.#from.evaluate(s) - this.#to.evaluate(s)); } }
class Choice {
  #test; #fallback; #taken = 0;
  constructor(a, b) { this.#test = a; this.#fallback = b; }
  evaluate(s) { const value = this.#test.evaluate(s); if (value & 1) { this.#taken++; return value; } return this.#fallback.evaluate(s); }
}
class Mix {
  #low; #high; #mask = 255;
  constructor(a, b) { this.#low = a; this.#high = b; }
  #bits(value) { return value & this.#mask; }
  evaluate(s) { return this.#bits(this.#low.evaluate(s)) ^ this.#bits(this.#high.evaluate(s)); }
}
const kinds = [Sum, Product, Larger, Distance, Choice, Mix];
function build(depth, seed) {
  if (depth === 0) return seed % 2 ? new Constant(seed % 17) : new Variable(seed % 4 ? 'x' : 'y');
  return new kinds[(seed + depth) % 6](build(depth - 1, seed * 3 % 1013), build(depth - 1, (seed * 5 + 1) % 1013));
}
export function run() {
  const tree = build(8, 7);
  let sum = 0;
  for (let i = 0; i < 200; i++) sum += tree.evaluate({ x: i, y: i % 10 });
  return sum;
}
