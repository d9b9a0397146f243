const MESSAGE =
  "ts-refinements: a tool has emitted this file as it was rewritten for type checking, which is not meant to run. " +
  "Give that tool the output of `ts-refinements tsc`, or a plugin of ts-refinements.";

/**
 * A check view is valid code that calls the native methods and operators. A tool that prints a program's trees would ship
 * it, so this statement follows each `using` and ends the file. The comma hides from TypeScript that the call never
 * returns, which would make the code after it unreachable. A bare `0` before it would draw a diagnostic in every file.
 */
export const EMIT_GUARD = `(void 0, () => { throw new Error(${JSON.stringify(MESSAGE)}); })();`;
