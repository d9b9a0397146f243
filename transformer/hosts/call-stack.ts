// Some tools call the same function for two purposes, and only the stack tells which one is meant.

export function wholeStack(): string {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = Infinity;
  const { stack = "" } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return stack;
}

/** Returns the innermost frame of a stack that has a file, and is neither Node's, this package's nor one to skip. */
export function callerIn(stack: string, skipped?: RegExp): string {
  const isOthers = (frame: string): boolean =>
    /[\\/].*:\d+:\d+\)?$/.test(frame) && !/[( ]node:|[\\/]dist[\\/]transformer[\\/]/.test(frame);
  return stack.split("\n").find((frame) => isOthers(frame) && !skipped?.test(frame)) ?? "";
}
