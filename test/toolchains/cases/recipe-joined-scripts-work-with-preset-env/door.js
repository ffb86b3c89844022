class Door {
  #state = "shut";
  read() { return this.#state; }
}
const door = new Door();
