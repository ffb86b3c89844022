const BOX = "class Box {\n  #value = 1;\n  get value() { return this.#value; }\n}\nconsole.log(new Box().value);\n";
const PLAIN = "console.log( 'plain' )";
const BAD = "class Bad {\n  m() { this.#missing; }\n}\n";

module.exports = { BAD, BOX, PLAIN };
