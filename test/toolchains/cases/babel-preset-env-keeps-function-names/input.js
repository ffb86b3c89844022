function clean() { return 1; }
function shown() { return 1; }
function held() { return 1; }
class A {
  #clean() { return clean(); }
  #held() { return held(); }
  shown = () => shown();
  sum() { return this.#clean() + this.shown() + (0, this.#held)(); }
}
console.log([clean.name, shown.name, held.name].join(), new A().sum());
