class Base { m() { return 2; } }
class A extends Base { #values = 1; #late = this.#values; ["k" + ""] = 1; static #n = 1; #m() { return super.m(); } run() { console.log(this.#late, this.#m(), #values in this, Object.keys(this)[A.#n - 1]); } }
new A().run();
