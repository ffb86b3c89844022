class Emitter {
  #listeners = new Set();
  on(listener) {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}

export class Shop extends Emitter {
  static #opened = 0;
  #onSale;
  #parent;
  #stock = 0;
  restock = () => ++this.#stock;
  get #isEmpty() {
    return this.#stock === 0;
  }
  #sell(count = 1) {
    if (this.#isEmpty) return 0;
    this.#onSale?.(count);
    return (this.#stock -= count);
  }
  #describe() {
    return super.toString();
  }
  sell() {
    return this.#sell();
  }
  describe() {
    const stock = this.#parent?.#stock;
    return this.#describe() + stock;
  }
  compare = (other) => other?.#stock;
  async later() {
    return this.#parent?.#sell(await 1);
  }
  static open() {
    Shop.#opened++;
    return new Shop();
  }
}

export class Till {
  static #made = 0;
  #coins = new Map();
  constructor({ float = 0 } = {}, round = (amount) => amount + float) {
    this.round = round;
  }
}

export const Unused = class {
  #count;
  #next() {
    return this.#count;
  }
  step() {
    return this.#next;
  }
};
