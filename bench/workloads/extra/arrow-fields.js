class Slider {
  label = 'slider';
  #value = 0;
  #step;
  #changes = 0;
  #commit = (value) => { if (value !== this.#value) { this.#value = value; this.#changes++; } };
  increase = () => this.#commit(Math.min(100, this.#value + this.#step));
  decrease = () => this.#commit(Math.max(0, this.#value - this.#step));
  constructor(step) { this.#step = step; }
  get changes() { return this.#changes; }
}
export function run() {
  const sliders = Array.from({ length: 500 }, (_, i) => new Slider(1 + (i % 9)));
  const handlers = sliders.flatMap((slider) => [slider.increase, slider.increase, slider.decrease]);
  for (let round = 0; round < 60; round++) for (const handle of handlers) handle();
  return sliders.reduce((sum, slider) => sum + slider.changes, 0);
}
