const made = [];
for (let i = 0; i < 2; i++) { class A { #x; static has(o) { return #x in o; } } made.push(A); }
console.log(made[0].has(new made[0]()), made[0].has(new made[1]()));
