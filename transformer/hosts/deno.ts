// Deno parses and type-checks a module before any hook sees it, and takes no plugin for either step.
import SetupError from "../system/setup-error.cjs";

export function denoError(): SetupError {
  return new SetupError(
    "ts-refinements does not support Deno, whose parser and type checker take no plugin.",
    "Build the code that has refinements with `ts-refinements tsc`, and give Deno the output.",
  );
}
