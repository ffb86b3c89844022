export class Box { #x = 1; x = this.#x; }
