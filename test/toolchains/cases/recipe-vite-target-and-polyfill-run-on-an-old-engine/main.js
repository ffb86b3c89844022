class Stack {
  static #empty;
  static { this.#empty = "none"; }
  #items = [1, 2];
  top() { return this.#items?.at(-1) ?? Stack.#empty; }
}
console.log(`${new Stack().top()} ${typeof globalThis}`);
