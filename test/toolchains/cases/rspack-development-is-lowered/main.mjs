import clip from "./clip.bin"; class A { #x = clip; x() { return this.#x; } } console.log(`${A}`.includes("#") ? "native" : "lowered");
