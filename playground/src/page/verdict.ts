/** Decides whether two runs agree. They do only if both ran to their end, and the page saw all that they printed. */
import { type Outcome, TIME_LIMIT_SECONDS } from "../sandbox/client";
import type { Line } from "../sandbox/protocol";
import type { Likeness, Runs } from "./lines";

export interface Verdict {
  kind: "agree" | "differ" | "not compared";
  note: string;
  /** The index of the line that the note is about. */
  line?: number;
}

const notCompared = (note: string, line?: number): Verdict => ({ kind: "not compared", note, line });
const sentence = (text: string): string => `${text.slice(0, 200).replace(/\.$/, "")}.`;

/** Why the two cannot be compared at all, whatever they printed. */
export function obstacle({ source, output }: Runs): Verdict | undefined {
  if (source.ending === "never started" || output.ending === "never started")
    return notCompared("The browser did not start the program.");
  const [first] = source.lines;
  // The output may well run: lowering also removes `accessor`, for one.
  if (first?.method === "uncaught" && first.text.startsWith("SyntaxError") && first.exact !== output.lines[0]?.exact)
    return notCompared(`This browser cannot run the source. ${sentence(first.text)}`, 0);
  return undefined;
}

function unfinished({ ending, listeningTo }: Outcome, subject: string): string {
  if (ending === "overflowed") return `${subject} printed more than this page can hold.`;
  const limit = `the time limit of ${TIME_LIMIT_SECONDS} seconds`;
  return listeningTo
    ? `${subject} uses ${listeningTo}, so it may have been still running at ${limit}.`
    : `${subject} was still running at ${limit}.`;
}

/** For runs in which no line is known to differ. */
export function withoutDifference({ source, output }: Runs, likeness: Likeness[]): Verdict {
  const { lines } = source;
  const find = (test: (line: Line, index: number) => unknown): [Line, number] | undefined => {
    const index = lines.findIndex(test);
    return index < 0 ? undefined : [lines[index] as Line, index];
  };

  const open = [source, output].filter(({ ending }) => ending !== "finished");
  if (open[0]) {
    const subject = open.length === 2 ? "The program" : open[0] === source ? "The source" : "The output";
    return notCompared(`${unfinished(open[0], subject)}${lines.length ? " Until then there was no difference." : ""}`);
  }
  if (source.isOffline) return notCompared("The program needs the network, which it cannot reach from this page.");

  // A program may well end in the misuse of a private member, to see it refused. Any other error is a crash.
  const isRefusal = (index: number): boolean =>
    likeness[index] === "reworded" &&
    output.errors.some(({ origin, message }) => origin === "helper" && output.lines[index]?.text.endsWith(message));
  const crash = find(({ method }, index) => method === "uncaught" && !isRefusal(index));
  if (crash) return notCompared(`Neither side ran to its end. ${sentence(crash[0].text)}`, crash[1]);
  // A program that catches this has run no more than if it had crashed.
  const missing = source.errors.find(({ message }) => / is not defined$|^Can't find variable/.test(message));
  if (missing) return notCompared(`The program needs a global that this page lacks. ${sentence(missing.message)}`);
  if (!lines.length) return notCompared("The program prints nothing. Print some results with console.log.");

  const unread = find((line) => line.unread);
  if (unread)
    return notCompared(`The page cannot look into ${unread[0].unread}. Print what it holds instead.`, unread[1]);
  const unclear = likeness.indexOf("unclear");
  if (unclear >= 0)
    return notCompared("The engine throws on both sides, but its messages may name different causes.", unclear);

  const reworded = likeness.indexOf("reworded");
  const notes = [
    reworded >= 0 && "Only the wording of an error differs: both messages are shown.",
    find(({ method }) => method === "uncaught") && "Both leave an error uncaught, so some code may not have run.",
  ];
  return { kind: "agree", note: notes.filter(Boolean).join(" "), line: reworded >= 0 ? reworded : undefined };
}
