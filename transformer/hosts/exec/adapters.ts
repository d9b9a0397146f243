// What the preload loads once a tool needs it.
import type { CompilerApi } from "../../typescript/program/api.js";
import { createWrappers, type Wrappers } from "../../typescript/program/wrappers.js";

export function wrapTypeScript(ts: CompilerApi): Wrappers {
  return createWrappers(ts, { wantsSource: isCalledByLinter });
}

/** typescript-eslint lints the tree that the program holds, so it would report on the check view's text. */
function isCalledByLinter(): boolean {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 40;
  const { stack = "" } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return /[\\/]@typescript-eslint[\\/]/.test(stack);
}
