/** Every method of `console` that prints. */
import type { Print } from "./printer";

const now = performance.now.bind(performance);

export function replaceConsole(print: Print): void {
  const counts = new Map<string, number>();
  const timers = new Map<string, number>();
  let indent = "";
  const plain =
    (method: string) =>
    (...values: unknown[]): void =>
      print(method, values, { prefix: indent });
  const group = (...values: unknown[]): void => {
    print("group", values, { prefix: indent });
    indent += "  ";
  };
  const timeLog = (label: unknown = "default", ...values: unknown[]): void => {
    const start = timers.get(`${label}`);
    if (start === undefined) print("warn", [`There is no timer "${label}".`], { prefix: indent });
    else print("time", [`${label}`, ...values], { prefix: indent, aside: `: ${(now() - start).toFixed(1)} ms` });
  };
  for (const method of ["log", "info", "warn", "error", "exception", "debug", "trace", "table", "dirxml", "clear"])
    Object.assign(console, { [method]: plain(method) });
  Object.assign(console, {
    dir: (value: unknown, options?: { showHidden?: boolean }): void =>
      print("dir", [value], { prefix: indent, showsHidden: Boolean(options?.showHidden) }),
    assert(holds: unknown, ...values: unknown[]): void {
      if (!holds) print("assert", values, { prefix: `${indent}Assertion failed${values.length ? ": " : ""}` });
    },
    count(label: unknown = "default"): void {
      const count = (counts.get(`${label}`) ?? 0) + 1;
      counts.set(`${label}`, count);
      print("count", [`${label}: ${count}`], { prefix: indent });
    },
    countReset: (label: unknown = "default"): void => void counts.delete(`${label}`),
    group,
    groupCollapsed: group,
    groupEnd(): void {
      indent = indent.slice(2);
    },
    time: (label: unknown = "default"): void => void timers.set(`${label}`, now()),
    timeLog,
    timeEnd(label: unknown = "default"): void {
      timeLog(label);
      timers.delete(`${label}`);
    },
  });
}
