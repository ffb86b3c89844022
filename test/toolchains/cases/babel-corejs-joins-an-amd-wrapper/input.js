export class Plain {}
export class First { #x; }
export class Box extends Plain { #value = 1; open = this.#value; }
console.log(new Box().open);
