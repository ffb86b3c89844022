class Entity {}
class Row extends Entity {
  #id;
  name = ''; width = 0; height = 0; depth = 0; visible = true; parent = null;
  constructor(id) { super(); this.#id = id; }
  get id() { return this.#id; }
}
export function run() {
  const rows = Array.from({ length: 5000 }, (_, i) => new Row(i));
  return rows.reduce((sum, row) => sum + row.id + row.width, 0);
}
