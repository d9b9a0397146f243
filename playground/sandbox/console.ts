import { format } from "node-inspect-extracted";
import type { Level } from "./messages.js";

/** Sends what the console is given to `print`, formatted as Node would. */
export function captureConsole(print: (level: Level, text: string) => void): void {
  const printer =
    (level: Level) =>
    (...values: unknown[]): void =>
      print(level, format(...values));
  const [log, warn, error] = [printer("log"), printer("warn"), printer("error")];

  Object.assign(console, {
    log,
    info: log,
    debug: log,
    dir: (value: unknown) => log("%O", value),
    table: (value: unknown) => log("%O", value),
    warn,
    error,
    assert(condition: unknown, ...values: unknown[]): void {
      if (!condition) error(values.length > 0 ? `Assertion failed: ${format(...values)}` : "Assertion failed");
    },
  });
}
