class A { #x = 1; x = this.#x; } class B { y = 2; }
console.log(new A().x, new B().y);
