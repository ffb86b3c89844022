const column = (_: object, key: string) => console.log(key);
class Row { @column label = ""; static #one = 1; static one() { return Row.#one; } }
const where = () =>
  new Error().stack!.match(/src.a.ts:\d+/)![0];
console.log(Row.one(), where());
