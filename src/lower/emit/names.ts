/**
 * Makes the names of a lowered class. They live in its closure, so they need only differ from the
 * identifiers inside the class, and can be the same short ones from class to class. No hint may be
 * the name of a helper.
 */
import { freshNames, type NameSource } from "../../fresh-names.js";
import type { ClassFacts } from "../analyse/facts.js";
import type { Host } from "../host.js";

export class Names {
  readonly inClosure: NameSource;
  private readonly isTaken: (name: string) => boolean;
  private readonly sharedNames = new Map<string, string>();
  private readonly inMembers = new Map<object, NameSource>();

  constructor(facts: ClassFacts, host: Host) {
    this.isTaken = (name) => facts.takenNames.has(name) || host.isReserved(name);
    // A class that suspends has its variables declared outside it.
    this.inClosure = facts.suspends ? (hint) => host.freshName(`${hint}Outer`) : freshNames(this.isTaken);
  }

  /** The same name for each request with this hint. */
  shared(hint: string): string {
    const name = this.sharedNames.get(hint) ?? this.inClosure(hint);
    this.sharedNames.set(hint, name);
    return name;
  }

  /** A name for use within one member. The closure does not use these hints. */
  local(hint: "r" | "t" | "arg", member: object): string {
    const source = this.inMembers.get(member) ?? freshNames(this.isTaken);
    this.inMembers.set(member, source);
    return source(hint);
  }
}
