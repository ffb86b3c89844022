class Thermostat {
  #tenths = 200;
  #low;
  #high;
  constructor(low, high) { this.#low = low; this.#high = high; }
  get #degrees() { return this.#tenths / 10; }
  set #degrees(value) { this.#tenths = Math.round(Math.min(this.#high, Math.max(this.#low, value)) * 10); }
  get #isAtLimit() { return this.#degrees === this.#low || this.#degrees === this.#high; }
  nudge(by) { this.#degrees += by; return this.#isAtLimit; }
}
export function run() {
  const rooms = Array.from({ length: 50 }, (_, i) => new Thermostat(15, 20 + (i % 9)));
  let limited = 0;
  for (let i = 0; i < 60000; i++) if (rooms[i % 50].nudge(((i * 7) % 11) - 5)) limited++;
  return limited;
}
