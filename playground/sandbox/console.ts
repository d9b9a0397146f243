import { formatValues } from "./format.js";
import type { Level } from "./messages.js";

/** Prints an entry, and gives the function that corrects its text. */
export type Print = (level: Level, text: string) => (text: string) => void;

/** Sends what the console is given to `print`, formatted as Node would. */
export function captureConsole(print: Print): void {
  let depth = 0;
  const printer =
    (level: Level) =>
    (...values: unknown[]): void => {
      const indentation = "  ".repeat(depth);
      const indented = (text: string): string => indentation + text.replaceAll("\n", `\n${indentation}`);
      const amend = print(level, indented(formatValues(values, (text) => amend(indented(text)))));
    };
  const [log, warn, error] = [printer("log"), printer("warn"), printer("error")];

  const [counts, timers] = [new Map<string, number>(), new Map<string, number>()];
  function timeLog(label: unknown = "default", ...values: unknown[]): void {
    const start = timers.get(`${label}`);
    if (start === undefined) return warn("Warning: No such label '%s' for console.timeLog()", label);
    const passed = performance.now() - start;
    log(
      "%s: %s",
      label,
      passed < 1000 ? `${Number(passed.toFixed(3))}ms` : `${(passed / 1000).toFixed(3)}s`,
      ...values,
    );
  }
  function group(...values: unknown[]): void {
    if (values.length > 0) log(...values);
    depth++;
  }

  Object.assign(console, {
    log,
    info: log,
    debug: log,
    dir: (value: unknown) => log("%O", value),
    table: (value: unknown) => log("%O", value),
    warn,
    error,
    trace: (...values: unknown[]) => error("Trace:", ...values),
    assert(condition: unknown, first?: unknown, ...rest: unknown[]): void {
      if (!condition) error(`Assertion failed${first === undefined ? "" : `: ${first}`}`, ...rest);
    },
    count(label: unknown = "default"): void {
      counts.set(`${label}`, (counts.get(`${label}`) ?? 0) + 1);
      log("%s: %d", label, counts.get(`${label}`));
    },
    countReset: (label: unknown = "default") => void counts.delete(`${label}`),
    time: (label: unknown = "default") => void timers.set(`${label}`, performance.now()),
    timeLog,
    timeEnd(label: unknown = "default"): void {
      timeLog(label);
      timers.delete(`${label}`);
    },
    group,
    groupCollapsed: group,
    groupEnd: () => void (depth = Math.max(0, depth - 1)),
  });
}
