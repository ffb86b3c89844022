const tag = (target: Function) => console.log("tag", target.name);
const keep = (_: object, __: string, descriptor?: any) => descriptor;
@tag export class Model { #base = 1; static #two = 2; @keep sum(): number { return this.#base + Model.#two; } }
console.log(new Model().sum());
