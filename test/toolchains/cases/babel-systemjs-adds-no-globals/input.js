export class Safe { #secret = 1; static is(o) { return #secret in o; } }
export function make() { return new (class { #x; })(); }
