export interface Job {
  code: string;
  mode: "run" | "measure";
  isModule: boolean;
}

/** The visitor's code shares a realm with the sender, so the page trusts no part of this to be what it says. */
export type Report = { line: string } | { done: true; milliseconds?: number; isWhole?: boolean };

export const MAX_LINES = 500;
