class Bell {
  #state = "quiet";
  read() { return this.#state; }
}
console.log(door.read(), new Bell().read());
