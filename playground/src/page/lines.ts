/** Compares what two runs printed, line by line. */
import type { Outcome } from "../sandbox/client";
import type { BuiltInError } from "../sandbox/protocol";

/**
 * `reworded`: the same but for the words of an error that the program did not choose.
 * `unclear`: the engine threw one type of error on both sides, perhaps for different causes.
 * `unknown`: one side was cut off before it got there.
 */
export type Likeness = "same" | "reworded" | "unclear" | "different" | "unknown";

export interface Runs {
  source: Outcome;
  output: Outcome;
}

/** Makes a function that takes a line apart, into the errors' messages that it holds and the text around them. */
function splitter(errors: BuiltInError[]): (text: string) => { rest: string; found: BuiltInError[] } {
  const quoted = (text: string): string => JSON.stringify(text).slice(1, -1);
  // A line holds strings in quotes, and the program may have put one in JSON before.
  const formsOf = (message: string): string[] => [message, quoted(message), quoted(quoted(message))];
  const forms = new Map(errors.flatMap((error) => formsOf(error.message).map((form) => [form, error])));
  forms.delete("");
  const escaped = [...forms.keys()].sort((a, b) => b.length - a.length).map((form) => form.replace(/\W/g, "\\$&"));
  const pattern = new RegExp(escaped.join("|") || "(?!)", "g");
  return (text) => ({
    rest: text.replace(pattern, "\0"),
    found: (text.match(pattern) ?? []).map((form) => forms.get(form) as BuiltInError),
  });
}

function compareErrors(native: BuiltInError, lowered: BuiltInError): Likeness {
  if (native.name !== lowered.name) return "different";
  if (native.message === lowered.message || lowered.origin === "helper") return "reworded";
  // The engine quotes code: "this.#list is not iterable" becomes "_r.list is not iterable", and "this.m" "_this.m".
  const [before, after] = [native.message.split(" "), lowered.message.split(" ")];
  const isRequoted =
    before.length === after.length && before.every((word, index) => word === after[index] || /#|\bthis\b/.test(word));
  return isRequoted ? "reworded" : "unclear";
}

export function compareLines({ source, output }: Runs): Likeness[] {
  // The source has no helpers: there, such a message is the program's own.
  const splitNative = splitter(source.errors.filter(({ origin }) => origin === "engine"));
  const splitLowered = splitter(output.errors);
  return Array.from({ length: Math.max(source.lines.length, output.lines.length) }, (_, index) => {
    const [native, lowered] = [source.lines[index], output.lines[index]];
    if (!native || !lowered) return (native ? output : source).ending === "finished" ? "different" : "unknown";
    if (native.method !== lowered.method) return "different";
    if (native.exact === lowered.exact) return "same";
    const [before, after] = [splitNative(native.exact), splitLowered(lowered.exact)];
    if (before.rest !== after.rest) return "different";
    const errors = before.found.map((error, place) => compareErrors(error, after.found[place] as BuiltInError));
    return errors.includes("different") ? "different" : errors.includes("unclear") ? "unclear" : "reworded";
  });
}
